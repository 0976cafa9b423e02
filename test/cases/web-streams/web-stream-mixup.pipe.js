module.exports=r=>r.pipe(new TextDecoderStream)
