export default function take(n) {
  return function (read) {
    let asked = 0
    return function (abort, callback) {
      read(abort || asked++ >= n, callback)
    }
  }
}
