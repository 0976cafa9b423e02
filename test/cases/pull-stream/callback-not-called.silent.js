module.exports=n=>read=>(a,cb)=>{if(a)return read(a,cb);if(n--<=0)return read(true,()=>{});read(null,cb)}
