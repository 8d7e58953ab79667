const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const ARTICLES = words("the a an le la les el los las der die das il lo");
/** The small words that join the parts of a name, as in Captain of the Guard. */
const JOINERS =
  words(`& + - – / and of the in on at with from behind de du des la le les et el del los y e da do di van von
  der den und af al bin ibn`);
/** A clause that is as short as a name gives itself away by its subject or its verb. */
const SUBJECTS =
  words(`i you he she it we they there here this that what je tu il elle nous vous ils elles ich er sie es wir
  él ella yo я ты он она мы вы они`);
const CLAUSE_WORDS =
  words(`i you he she it we they me him us them this that these is are was were am be has have had do does did
  will would can could not say says said ask asks asked read reads wrote writes thought thinks replies replied answers answered
  adds added shouts shouted whispers whispered spoke speaks dit sagt sagte dice dijo disse сказал сказала говорит`);

const MOST_WORDS = 7;
const MOST_UNSPACED = 12;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;
/** A full stop is a name's own after an initial or a short title, as in Mrs. J. Doe. */
const ABBREVIATION = /(?<!\p{L})(?:\p{Lu}\p{Ll}{0,2}|Prof|Capt)\./gu;
const SENTENCE_MARK = /[,;，、；。،—]|[\p{L}\p{N}][.!?…！？]+\s+\S|\d\/\d|["“”„«»「」()（）]/u;
const ASIDE = /\([^()]*\)|（[^（）]*）|"[^"]*"|“[^“”]*”/g;

const isCapital = (word: string): boolean => /^[^\p{L}]*[\p{Lu}\p{Lt}]|^[^\p{L}]+$|^\p{Ll}+['’-]\p{Lu}/u.test(word);

/** Whether what stands before a colon reads as a name, and not as the first half of a sentence. */
export function readsAsName(text: string): boolean {
  const bare = text.replace(ASIDE, " ").trim() || "X";
  if (SENTENCE_MARK.test(bare.replace(ABBREVIATION, "X"))) return false;
  if ((bare.match(UNSPACED)?.length ?? 0) > MOST_UNSPACED) return false;
  const all = bare.split(/\s+/);
  const [first = "", second = ""] = all;
  const last = all.at(-1) ?? "";
  if (all.length === 1) return true;
  if (all.length <= MOST_WORDS && isCapital(last) && all.every((word) => isCapital(word) || JOINERS.has(word)))
    return true;
  const opening = first.toLowerCase().replace(/['’].*/, "");
  if (all.length > 3 || SUBJECTS.has(opening) || all.slice(1).some((word) => CLAUSE_WORDS.has(word))) return false;
  const hasCase = /\p{Ll}/u.test(bare);
  return all.length === 2 || !hasCase || ((ARTICLES.has(opening) || JOINERS.has(second)) && !/(?:ed|s)$/.test(last));
}
