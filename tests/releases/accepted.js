module.exports = { '639386d': [], a5fed2c: [] };
