/**
 * Runs in the page, and treats it as a browser's "Translate this page" does: soon after text appears, its nodes make way
 * for <font> elements. The words stay the same, so that tests find them; `translatedTexts` has all that were taken.
 */
export function keepTranslating() {
  const taken = (window.translatedTexts = new Set());
  const fontWith = (content) => {
    const font = document.createElement("font");
    font.appendChild(document.createElement("font")).append(content);
    return font;
  };
  const isText = (node) => node?.nodeType === Node.TEXT_NODE;
  const ways = [
    // Neighbours become one sentence.
    (text, parent) => {
      const run = [text];
      while (isText(run.at(-1).nextSibling)) run.push(run.at(-1).nextSibling);
      parent.insertBefore(fontWith(run.map(({ data }) => data).join("")), text);
      for (const each of run) parent.removeChild(each);
    },
    (text, parent) => {
      parent.normalize();
      if (text.parentNode) parent.replaceChild(fontWith(text.data), text);
    },
    (text, parent) => {
      const next = text.nextSibling;
      parent.insertBefore(fontWith(text), next);
    },
  ];
  let turn = 0;
  let timer;
  const translate = () => {
    timer = undefined;
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      const parent = text.parentElement;
      if (!parent?.translate || !text.data.trim() || parent.closest("font, script, style, textarea, svg")) continue;
      taken.add(text.data);
      ways[(turn += 1) % ways.length](text, parent);
    }
  };
  const soon = () => (timer ??= setTimeout(translate));
  new MutationObserver(soon).observe(document.body, { subtree: true, childList: true, characterData: true });
  translate();
}
