import { gzipSync } from "node:zlib";
import { type Case, raw, refused, written } from "./case.ts";

const ROOT = '[{"_1":2,"_3":4},"name","Zoë 😀","posts",["P",4]]';
const LATER = 'P4:[[6],"first"]';
const CLEAN = `${ROOT}\n${LATER}\n`;

/** The forms in which people really hand a stream over, and the things that they mistake for one. */
export async function savedFormCases(): Promise<Case[]> {
  const value = { name: "Zoë 😀", posts: Promise.resolve(["first"]) };
  const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
  const forms = {
    "byte-order-mark": `\ufeff${CLEAN}`,
    "utf16-little-endian": utf16(`\ufeff${ROOT}\r\n${LATER}\r\n`),
    "utf16-big-endian": utf16(`\ufeff${CLEAN}`).swap16(),
    crlf: `${ROOT}\r\n${LATER}\r\n`,
    "carriage-returns": `${ROOT}\r${LATER}\r`,
    "blank-lines": `\n${ROOT}\n\n${LATER}\n\n`,
    "no-final-newline": `${ROOT}\n${LATER}`,
    "no-terminators": ROOT + LATER,
    "pretty-printed": `${JSON.stringify(JSON.parse(ROOT), null, 2)}\nP4: ${JSON.stringify([[6], "first"], null, "\t")}\n`,
  };
  return [
    ...(await written("saved", Object.fromEntries(Object.entries(forms).map(([name, wire]) => [name, [wire, value]])))),
    ...(await written("saved", {
      "sentinels-without-terminators": ['[[1,2],["P",1],["P",2]]P1:-5P2:-7', [Promise.resolve(null), Promise.resolve(undefined)]],
    })),
    ...refused("other-formats", "not-turbo-stream", {
      empty: "",
      "only-whitespace": "\ufeff \r\n",
      "json-object": '{"a":1}',
      "json-numbers": "[1,2,3]",
      "json-strings": '["a","b"]',
      "json-records": '[{"id":1}]',
      "json-rows": '[["a","b"],["c","d"]]',
      "json-empty-array": "[]",
      "json-nested-arrays": "[[[1]]]",
      "json-that-refers-to-itself": "[7,[1]]",
      "json-string": '"text"',
      "json-number": "42",
      "json-null": "null",
      html: "<!DOCTYPE html><title>502</title>",
      hotwire: '<turbo-stream action="append"></turbo-stream>',
      "react-flight": '0:["$","div",null,{}]\n',
      "turbo-stream-3-object": '{"a":D"2020-01-01T00:00:00.000Z","p":$0}\n0:1\n',
      "turbo-stream-3-array": '[1,D"2020-01-01T00:00:00.000Z",$0]\n0:1\n',
      // Stored blocks, and a fixed byte for the system, so that every zlib writes the same file.
      gzip: gzipSync(CLEAN, { level: 0 }).fill(0, 8, 10),
      "http-headers": `HTTP/1.1 200 OK\r\nContent-Type: text/x-script\r\n\r\n${CLEAN}`,
      mhtml: "From: <Saved by Blink>\r\nMIME-Version: 1.0\r\n",
      "utf16-without-mark": utf16(CLEAN),
      utf32: Buffer.from(Uint32Array.from(`\ufeff${CLEAN}`, (char) => char.codePointAt(0) as number).buffer),
      "plain-text": "Service Unavailable",
      binary: raw("\x1b\x45\x00\x40\x04\x02\x6f\xd4\x95\x64"),
      "binary-with-bracket": raw("[\x8e\x03\x00\x64\xd4"),
      "copied-call": `window.__reactRouterContext.streamController.enqueue(${JSON.stringify(CLEAN)});`,
      "copied-argument": JSON.stringify(CLEAN),
      "copied-without-quotes": JSON.stringify(CLEAN).slice(1, -1),
      har: '{\n  "log": { "entries": [] }\n}',
      "stray-slot": '[{"_1":2},"a",1,"left over"]\n',
      "root-frame-missing": `${LATER}\n`,
    }),
    ...refused("encoding", "syntax", {
      latin1: raw('["Zo\xeb"]\n'),
      "stray-continuation": raw('["\x80"]\n'),
      overlong: raw('["\xe0\x80\xaf"]\n'),
      "encoded-surrogate": raw('["\xed\xa0\x80"]\n'),
      "past-unicode": raw('["\xf4\x90\x80\x80"]\n'),
      "short-sequence": raw('["\xf0\x9f\x98"]\n'),
    }),
  ];
}
