const { MessageChannel, Worker, receiveMessageOnPort } = require('node:worker_threads')

const { port1, port2 } = new MessageChannel()
const worker = new Worker(
  `const port = require('node:worker_threads').workerData
   port.on('message', (bytes) => {
     if (bytes === null) return port.postMessage(null)
     port.postMessage(Buffer.from(bytes).toString('hex').replace(/.{1,8}/g, '$&\\n'))
   })`,
  { eval: true, workerData: port2, transferList: [port2] },
)

process.stdin.on('readable', () => {
  const records = []
  for (let record; (record = process.stdin.read(4)) !== null; ) records.push(record)
  if (records.length > 0) port1.postMessage(new Uint8Array(Buffer.concat(records)))
})
process.stdin.on('end', () => port1.postMessage(null))

const poll = setInterval(() => {
  for (let got; (got = receiveMessageOnPort(port1)); ) {
    if (got.message === null) {
      clearInterval(poll)
      port1.close()
      worker.terminate()
      return
    }
    process.stdout.write(got.message)
  }
}, 10)
