require('./examples.js').describeExamples({ slow: false })
