import type { MarkedToken, Token, Tokens } from "marked";
import { createElement, Fragment, type ReactNode } from "react";
import { followLink, withoutEntities, type ManualPage as Page } from "@/lib/help/manual";
import { YarnSample } from "../ui/yarn-sample";
import { HelpLink } from "./help-link";
import { PAGES } from "./pages";

function Link({ token, page }: { token: Tokens.Link; page: string }): ReactNode {
  const target = followLink(PAGES, page, token.href);
  const words = draw(token.tokens, page);
  if (!target) return words;
  return "address" in target ? (
    <HelpLink to={target.address}>{words}</HelpLink>
  ) : (
    <a href={target.url} target="_blank" rel="noreferrer">
      {words}
    </a>
  );
}

function Table({ token: { header, rows }, page }: { token: Tokens.Table; page: string }): ReactNode {
  const cells = (row: Tokens.TableCell[]): ReactNode =>
    row.map(({ header: isHeader, text, align, tokens }, key) =>
      createElement(isHeader && text ? "th" : "td", { key, style: { textAlign: align } }, draw(tokens, page)),
    );
  return (
    <table className="table">
      <thead>
        <tr>{cells(header)}</tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr key={at}>{cells(row)}</tr>
        ))}
      </tbody>
    </table>
  );
}

const TAGS = { paragraph: "p", blockquote: "blockquote", list_item: "li", strong: "strong", em: "em", del: "del" };

function drawToken(token: MarkedToken, page: string): ReactNode {
  switch (token.type) {
    case "paragraph":
    case "blockquote":
    case "list_item":
    case "strong":
    case "em":
    case "del":
      return createElement(TAGS[token.type], null, draw(token.tokens, page));
    case "list":
      return createElement(token.ordered ? "ol" : "ul", { start: token.start || undefined }, draw(token.items, page));
    case "table":
      return <Table token={token} page={page} />;
    case "link":
      return <Link token={token} page={page} />;
    case "code":
      return token.lang === "yarn" ? (
        <YarnSample yarn={token.text} />
      ) : (
        <pre className="help-code" translate="no" tabIndex={0}>
          {token.text}
        </pre>
      );
    case "codespan":
      return <code translate="no">{token.text}</code>;
    case "text":
      return token.tokens ? draw(token.tokens, page) : withoutEntities(token.text);
    case "br":
    case "hr":
      return createElement(token.type);
    default:
      // HTML shows as it was typed, and a picture as its description.
      return "text" in token ? token.text : null;
  }
}

/** Markdown becomes elements, and never a string of HTML. */
const draw = (tokens: readonly Token[], page: string): ReactNode =>
  tokens.map((token, at) => <Fragment key={at}>{drawToken(token as MarkedToken, page)}</Fragment>);

export function ManualPage({ page: { name, sections } }: { page: Page }): ReactNode {
  return (
    <article className="manual">
      {sections.map(({ anchor, heading, depth, blocks }) => (
        <Fragment key={anchor}>
          {/* The dialog's own title is an h2. */}
          {createElement(`h${Math.min(depth + 2, 6)}`, { id: `${name}#${anchor}` }, heading)}
          {draw(blocks, name)}
        </Fragment>
      ))}
    </article>
  );
}
