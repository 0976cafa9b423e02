const {Transform,Readable,Writable,Stream,PassThrough,Duplex,pipeline,compose}=require('stream');const {StringDecoder}=require('string_decoder')
const t2=require('through2');let i=0;module.exports=()=>t2.obj((l,e,n)=>{i++;try{l=JSON.parse(l)}catch{return n(Error('line '+i))}n(null,l)})
