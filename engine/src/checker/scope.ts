import { formatValue } from "../runtime/format.ts";
import { INTERNAL, typeOfValue, zeroValue, type FunctionSignature, type Story } from "../runtime/story.ts";
import { BUILT_IN_FUNCTIONS } from "../syntax/built-in-functions.ts";
import type { PlacedNode } from "../syntax/file.ts";
import type { Cast } from "../syntax/prose.ts";
import type { Call, Variable } from "../syntax/tree.ts";
import { checkSmartVariables, collectDeclarations, isSmart, type Declared } from "./declarations.ts";
import { collectEnums } from "./enums.ts";
import { Inference, resolve, Slot, type Term } from "./inference.ts";
import type { Registry } from "./registry.ts";
import { closestName, didYouMean, suggester, type Report } from "./report.ts";
import { enumOf, enumType, rawType, type Scope, type Signature, type Type, type VariableInfo } from "./types.ts";

export interface CompileOptions {
  /** The game's functions. Any others take their types from use. */
  functions?: Readonly<Record<string, FunctionSignature>>;
  /** A story that is already compiled, whose nodes, variables, enums and functions the text may use. */
  base?: Story;
  /** Takes an unknown function whose result is only ever shown to return text, with a warning instead of an error. */
  assumeFunctions?: boolean;
  /** The names that count as speakers although they read as the start of a sentence. It changes nothing that is compiled. */
  cast?: Cast;
}

export interface ProjectScope {
  scope: Scope;
  declared: ReadonlyMap<string, Declared>;
}

function knownFunctions({ functions = {}, base }: CompileOptions): Map<string, Signature> {
  const known = new Map<string, Signature>();
  for (const [name, { parameters, returns }] of BUILT_IN_FUNCTIONS) {
    known.set(name, { parameters: parameters.map(([, type]) => type), returns, origin: "builtIn" });
  }
  for (const { name, ...signature } of base?.functions ?? []) known.set(name, { ...signature, origin: "declared" });
  for (const [name, signature] of Object.entries(functions)) {
    known.set(name, { ...signature, origin: BUILT_IN_FUNCTIONS.has(name) ? "builtIn" : "declared" });
  }
  return known;
}

/**
 * Works out what every name means, across all files, and reports the names that mean nothing.
 * `declaring` has at least the nodes with declarations and enums.
 */
export function buildScope(
  registry: Registry,
  declaring: readonly PlacedNode[],
  options: CompileOptions,
  report: Report,
): ProjectScope {
  const enums = collectEnums(declaring, options.base?.enums ?? [], report);
  const functions = knownFunctions(options);
  const declared = collectDeclarations(declaring, report);
  checkSmartVariables(declared, report);

  const inherited = new Map<string, VariableInfo>();
  for (const { name, type, enumName, initial } of options.base?.variables ?? []) {
    if (!name.startsWith(INTERNAL.prefix))
      inherited.set(name, { type: enumName ? enumType(enumName) : type, isSmart: initial === undefined });
  }
  const terms = new Map<string, Term>([...inherited].map(([name, { type }]) => [name, type]));
  for (const [name, { declaration }] of declared) {
    const { value, typeName } = declaration;
    terms.set(name, value.kind === "literal" && !typeName ? typeOfValue(value.value) : new Slot());
  }
  const inference = new Inference(terms, functions, enums);
  // Declarations go first, so that a use which disagrees with one gets the blame.
  const declarations = [...declared.values()].map(({ declaration }) => declaration);
  for (const declaration of declarations)
    if (!isSmart(declaration) && (declaration.value.kind !== "literal" || declaration.typeName))
      inference.learn(declaration);
  for (const declaration of declarations) if (isSmart(declaration)) inference.learn(declaration);

  // Only the nodes that use a name without a type, or one that was never declared, have anything to teach.
  const isUndeclared = (name: string): boolean => !declared.has(name) && !inherited.has(name);
  const openVariables = [...registry.variables.keys()].filter(
    (name) => resolve(terms.get(name)) === undefined || isUndeclared(name),
  );
  const openFunctions = [...registry.functions.keys()].filter((name) => !functions.has(name));
  const undeclared = new Map<string, [PlacedNode, Variable]>();
  const unknownCalls: [PlacedNode, Call][] = [];
  for (const node of registry.placed(
    new Set([...registry.variables.withAny(openVariables), ...registry.functions.withAny(openFunctions)]),
  )) {
    const { variables, calls, uses } = node.syntax;
    for (const variable of variables)
      if (isUndeclared(variable.name) && !undeclared.has(variable.name))
        undeclared.set(variable.name, [node, variable]);
    for (const call of calls) if (!functions.has(call.name)) unknownCalls.push([node, call]);
    for (const use of uses) if (use.kind !== "declare") inference.learn(use);
  }
  inference.finish();
  settleFunctions(inference, unknownCalls, options, report);
  for (const [name, { parameters, returns }] of inference.unknownFunctions) {
    functions.set(name, { parameters: parameters.map(resolve), returns: returns.type, origin: "inferred" });
  }

  const variables = new Map(inherited);
  for (const [name, term] of terms) {
    const declaration = declared.get(name)?.declaration;
    if (declaration || !inherited.has(name))
      variables.set(name, { type: resolve(term), isSmart: declaration !== undefined && isSmart(declaration) });
  }
  const scope = { variables, functions, enums };
  reportUndeclared(undeclared, terms, { scope, declared }, report);
  for (const [name, { node, declaration }] of declared) {
    if (!registry.variables.has(name))
      report(node, "unusedVariable", declaration.variable, `No script uses ${name}. Unless the game does, it can go.`);
  }
  return { scope, declared };
}

/** Reports, once each, the unknown functions whose result is used but has no type. */
function settleFunctions(
  inference: Inference,
  calls: readonly [PlacedNode, Call][],
  options: CompileOptions,
  report: Report,
): void {
  for (const [node, call] of calls) {
    const returns = inference.unknownFunctions.get(call.name)?.returns;
    if (!returns || returns.type || returns.isExcused) continue;
    if (node.syntax.uses.some((use) => use.kind === "callStatement" && use.call === call)) continue;
    const span = { start: call.start, end: call.start + call.name.length };
    const [kind, fault] = options.assumeFunctions
      ? (["assumedFunction", `Nothing says what ${call.name}() gives, so it is taken to be text.`] as const)
      : (["unknownType", `Nothing says whether ${call.name}() gives a number, text, or true or false.`] as const);
    const advice = "Describe it in the game's definitions (a .ysls.json file).";
    report(node, kind, ...didYouMean(span, closestName(call.name, BUILT_IN_FUNCTIONS.keys()), fault, advice));
    returns.join(options.assumeFunctions ? "string" : undefined);
  }
}

/** The starting value that a declaration of this type would be given. */
export function startingValueText(type: Type, enums: Scope["enums"]): string {
  const enumeration = enumOf(type, enums);
  if (enumeration) return `${enumeration.name}.${enumeration.cases[0]?.name ?? ""}`;
  const value = zeroValue(rawType(type, enums));
  return value === "" ? '""' : formatValue(value).toLowerCase();
}

function reportUndeclared(
  undeclared: ReadonlyMap<string, [PlacedNode, Variable]>,
  terms: ReadonlyMap<string, Term>,
  { scope, declared }: ProjectScope,
  report: Report,
): void {
  const suggest = suggester(() => declared.keys());
  for (const [name, [node, variable]] of undeclared) {
    const term = terms.get(name);
    if (!(term instanceof Slot) || (!term.type && term.isExcused)) continue;
    if (term.type) {
      const value = startingValueText(term.type, scope.enums);
      const fault = `${name} is not declared, so it starts as ${value}.`;
      const advice = `Add <<declare ${name} = ${value}>> to say so.`;
      report(node, "undeclaredVariable", ...didYouMean(variable, suggest(name), fault, advice));
    } else {
      const isBare = node.syntax.uses.some((use) => use.kind === "value" && use.expression === variable);
      const fault = `Nothing says whether ${name} is a number, text, or true or false.`;
      const advice = `Declare it, as in <<declare ${name} = "">>.`;
      report(node, isBare ? "unknownType" : "ambiguousType", ...didYouMean(variable, suggest(name), fault, advice));
      term.join(undefined);
    }
  }
}

/** What means something else in one scope than in another. A name that only `before` has is no longer used anywhere. */
export function changedNames(before: Scope, now: Scope): { enums: boolean; variables: string[]; functions: string[] } {
  const variables: string[] = [];
  for (const [name, { type, isSmart }] of now.variables) {
    const old = before.variables.get(name);
    if (!old || old.type !== type || old.isSmart !== isSmart) variables.push(name);
  }
  const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const functions = [...now.functions].flatMap(([name, signature]) =>
    signature.origin === "inferred" && differs(signature, before.functions.get(name)) ? name : [],
  );
  return { enums: differs([...before.enums.values()], [...now.enums.values()]), variables, functions };
}
