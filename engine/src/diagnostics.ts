export type Severity = "error" | "warning" | "info";

/** Zero-based, in UTF-16 units, as in the Language Server Protocol. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Diagnostic {
  code: string;
  severity: Severity;
  message: string;
  path: string;
  range: Range;
}

/** Every kind of problem. `YS` codes and their severities are Yarn Spinner's; `SK` codes are ours. */
export const PROBLEMS = {
  undeclaredVariable: ["YS0003", "warning"],
  missingDelimiter: ["YS0004", "error"],
  syntax: ["YS0005", "error"],
  unclosedCommand: ["YS0006", "error"],
  unclosedBlock: ["YS0007", "error"],
  unusedVariable: ["YS0010", "info"],
  duplicateTitle: ["YS0011", "error"],
  missingNode: ["YS0012", "warning"],
  wrongArguments: ["YS0014", "error"],
  idAndShadow: ["YS0017", "error"],
  duplicateLineId: ["YS0018", "error"],
  textAfterCommand: ["YS0019", "warning"],
  commandAfterText: ["YS0020", "error"],
  strayCommandEnd: ["YS0021", "warning"],
  bareCommand: ["YS0022", "warning"],
  invalidTitle: ["YS0027", "error"],
  ambiguousType: ["YS0028", "error"],
  unknownType: ["YS0029", "error"],
  smartVariableSet: ["YS0030", "error"],
  missingWhen: ["YS0031", "error"],
  duplicateSubtitle: ["YS0032", "error"],
  emptyNode: ["YS0033", "warning"],
  invalidEnum: ["YS0035", "error"],
  invalidCaseValue: ["YS0037", "error"],
  unknownCase: ["YS0038", "error"],
  redeclaredVariable: ["YS0039", "error"],
  redeclaredType: ["YS0040", "error"],
  internal: ["YS0041", "error"],
  unknownShadow: ["YS0042", "error"],
  shadowWithExpression: ["YS0043", "error"],
  shadowTextDiffers: ["YS0044", "error"],
  smartVariableLoop: ["YS0045", "error"],
  singleChevrons: ["YS0048", "warning"],
  typeMismatch: ["YS0050", "error"],
  missingTitle: ["YS0051", "error"],
  secondTitle: ["YS0052", "error"],
  declaredTypeDiffers: ["YS0053", "error"],
  secondLineId: ["YS0062", "error"],
  brokenMarkup: ["YS0063", "warning"],
  extraChevron: ["YS0064", "warning"],
  limit: ["SK0001", "error"],
  swallowedNode: ["SK0002", "warning"],
  spacedStop: ["SK0003", "warning"],
  assumedFunction: ["SK0004", "warning"],
  visitsMissingNode: ["SK0005", "warning"],
  uncountedVisits: ["SK0006", "warning"],
  // The rest come from `editorLint`, not from `compile`.
  unreachedNode: ["YS0009", "warning"],
  unreferencedNode: ["YS0009", "info"],
  unknownCharacter: ["YS0016", "warning"],
  unknownCommand: ["YS0060", "warning"],
  wrongCommandArguments: ["YS0061", "warning"],
  cutAddress: ["SK0010", "warning"],
  splitOptions: ["SK0011", "warning"],
  mixedLogic: ["SK0012", "warning"],
  unbracedVariable: ["SK0013", "warning"],
  invisibleCharacter: ["SK0014", "warning"],
  strayWords: ["SK0015", "warning"],
  conflict: ["SK0016", "warning"],
  mistypedKeyword: ["SK0017", "warning"],
  sharedLine: ["SK0018", "warning"],
  variableInDialogue: ["SK0019", "warning"],
  afterExit: ["SK0022", "warning"],
  unindentedReply: ["SK0023", "warning"],
  twine: ["SK0024", "warning"],
  lookalike: ["SK0025", "warning"],
  controlCharacter: ["SK0026", "warning"],
} as const satisfies Record<string, readonly [string, Severity]>;

export type ProblemKind = keyof typeof PROBLEMS;

/** Offsets into a node's own text, so that they stay right when the node moves. */
export interface Span {
  start: number;
  end: number;
}

/** A replacement that mends a problem, in the same offsets. */
export interface Repair extends Span {
  title: string;
  text: string;
}

export const repairAt = ({ start, end }: Span, title: string, text: string): Repair => ({ start, end, title, text });

/** A diagnostic before it is placed in a file. */
export interface Problem extends Span {
  kind: ProblemKind;
  message: string;
  repair?: Repair;
}

export function problem(kind: ProblemKind, { start, end }: Span, message: string, repair?: Repair): Problem {
  return { kind, start, end, message, repair };
}
