const {Transform,Readable,Writable,Stream,PassThrough,Duplex,pipeline,compose}=require('stream');const {StringDecoder}=require('string_decoder')
const d=new StringDecoder;let r='';module.exports=()=>{return new Transform({readableObjectMode:true,transform(b,e,n){const a=(r+d.write(b)).split(/\r?\n/);r=a.pop();for(const l of a)this.push(l);n()},flush(n){if(r)this.push(r);n()}})}
