let rest = Buffer.alloc(0)
for await (const chunk of process.stdin) {
  rest = Buffer.concat([rest, chunk])
  for (; rest.length >= 4; rest = rest.subarray(4)) console.log(rest.toString('hex', 0, 4))
}
if (rest.length > 0) console.log(rest.toString('hex'))
