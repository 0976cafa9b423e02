const {Transform,Readable,Writable,Stream,PassThrough,Duplex,pipeline,compose}=require('stream');const {StringDecoder}=require('string_decoder')
let k=0;module.exports=report=>{const s=new Stream;s.writable=true;s.write=function(b){k+=b.length;return true};s.end=function(b){if(!s.writable)return;if(b)s.write(b);s.writable=false;report(k)};s.destroy=()=>{s.writable=false};return s}
