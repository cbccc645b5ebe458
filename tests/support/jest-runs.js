// A reporter that tells when Jest's watch mode is busy.
module.exports = class {
  onRunStart() {
    console.error('A run starts');
  }

  onRunComplete() {
    console.error('A run has ended');
  }
};
