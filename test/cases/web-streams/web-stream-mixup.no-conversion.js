module.exports = (readable) => readable.pipeThrough(new TextDecoderStream())
