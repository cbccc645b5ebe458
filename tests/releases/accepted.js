// The tests of each release that today's build fails, by a part of "file: full name".
// An entry says which wrong result was `corrected`, or which `internals` the tests look at.
module.exports = { '639386d': [], a5fed2c: [] };
