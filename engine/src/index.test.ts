import { expect, test } from "vitest";
import * as engine from "./index.ts";
import * as runtime from "./runtime/index.ts";

// Programs are written against these released names, so none may go.
const RUNTIME = `
  Dialogue DialogueError FormatError INTERNAL LIMITS MissingFunctionError SALIENCY_STRATEGIES deleteRange
  findAttribute formatValue headerOf isValue loadStory messageOf parseMarkup textIdOf textOfAttribute translateLine
  typeOfValue zeroValue
`;
const ENGINE = `
  AUDIO_FILE CLOSES_BLOCK DEFAULT_SETTINGS EXPORT_FORMATS EditRefused IMPORTERS LEGACY_ENCODINGS LINE_ID_CODES
  MAX_PORTRAIT_BYTES MAX_TAKE_BYTES NODE_COLOURS OPENS_BLOCK PLACEHOLDER_LINE PLAIN_TEXT_FORMAT Project Run
  STRINGS_FORMS StoryError UnknownEncodingError ZIP_LIMITS addNode applyEdits audioKindOf backwards baseName byPath
  callText cardsOf characterNameFault checkPlaythroughs checkTranslation compareNodes compile compileContent
  compileForPlay compileProject compiledFiles completionsAt connectNodes decodeAs decodeLegacy decodeText deleteNodes
  describeStep describeSymbol dialogueWords disconnectNodes duplicateNodes editorLint encodeText escapeHtml explore
  exportProject failureReasons faultOf fileGraph findDefinitions findReferences fixLineIds folderOf foldingRanges
  follow freePath freeTitle gameVariablesOf globMatcher hashOfBytes headerValue highlightLine hoverAt imageTypeOf
  importProject indexOfScripts insertInBytes isBaseLanguage isClutter isProjectFile isShown isSpoken isTranslated
  keyedNodes languageCode languageOfFileName languagePaths linesOfScripts localisationOf lockOf mayBeDialogue
  mergeDefinitions mergeStrings moveNodes moveNodesToFile namesInUse normalisePath normaliseText originalLocalisation
  outline pathFault playPageOf progressOf projectFiles projectGraph quickFixes readDefinitions readLineTables
  readProject readStrings readTestplan readYarnProject readYarnc renameCharacter renameNode renameVariable
  replaceMatches restoreNode retrace safeColour safeFileName search setHeader signaturesOf sourceLines startNodeOf
  startingStateSchema stateOf stringsFileName stringsFiles symbolAt tagLines takeFault takeFiles takeMatcher takeName
  takePath takeState translationsOf unusedResults watchValue withAttachments wordCounts writeClassicJson
  writeLinesTable writeMetadataTable writePlayPage writeRecordingScript writeStrings writeTestplan writeYarnProject
  writeYarnc writtenValue
`;

const missingFrom = (entry, names) => names.match(/\S+/g).filter((name) => entry[name] === undefined);

test("the runtime keeps every value that has been released", () => {
  expect(missingFrom(runtime, RUNTIME)).toEqual([]);
});

test("the engine keeps every value that has been released, the runtime's included", () => {
  expect(missingFrom(engine, RUNTIME + ENGINE)).toEqual([]);
});
