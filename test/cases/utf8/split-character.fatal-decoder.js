const {Transform,Readable,Writable,Stream,PassThrough,Duplex,pipeline,compose}=require('stream');const {StringDecoder}=require('string_decoder')
const d=new TextDecoder('utf8',{fatal:true});process.stdin.on('data',b=>process.stdout.write(d.decode(b).toUpperCase()))
