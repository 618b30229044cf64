/** The API jar renames JUnit, so its test worker would not recognise the real one. */
export const SHADED_JUNIT = /org[./]gradle[./]internal[./]impldep[./](?=org[./](?:junit|hamcrest|opentest4j)|junit[./])/;

const UTF8 = 1;
const TAKES_TWO_ENTRIES = [5, 6];

function constantSize(tag: number): number {
  if (TAKES_TWO_ENTRIES.includes(tag)) return 8;
  if (tag === 15) return 3;
  return [7, 8, 16, 19, 20].includes(tag) ? 2 : 4;
}

/** Rewrites a class file's constant pool to name the real JUnit. */
export function unshade(classFile: Buffer): Buffer {
  if (!SHADED_JUNIT.test(classFile.toString("latin1"))) return classFile;
  const everywhere = new RegExp(SHADED_JUNIT, "g");
  let offset = 10;
  const output = [classFile.subarray(0, offset)];
  for (let entry = 1; entry < classFile.readUInt16BE(8); entry++) {
    const tag = classFile[offset];
    const end = offset + 1 + (tag === UTF8 ? 2 + classFile.readUInt16BE(offset + 1) : constantSize(tag));
    if (tag === UTF8) {
      const text = Buffer.from(classFile.toString("latin1", offset + 3, end).replace(everywhere, ""), "latin1");
      output.push(Buffer.of(UTF8, text.length >> 8, text.length & 0xff), text);
    } else {
      output.push(classFile.subarray(offset, end));
    }
    if (TAKES_TWO_ENTRIES.includes(tag)) entry++;
    offset = end;
  }
  return Buffer.concat([...output, classFile.subarray(offset)]);
}
