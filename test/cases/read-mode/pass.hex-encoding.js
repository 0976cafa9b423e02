process.stdin.setEncoding('hex').on('readable', function () {
  var digits
  while ((digits = this.read(8))) console.log(digits)
})
