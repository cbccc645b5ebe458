export { type Caller, createCaller, isCaller, takeCaller, unknownCaller } from './sites/caller.js';
export {
  argumentText,
  caller,
  callerFile,
  callerLine,
  callerMember,
  here,
} from './sites/markers.js';
