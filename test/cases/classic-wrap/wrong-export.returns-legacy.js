module.exports = (legacy) => legacy
