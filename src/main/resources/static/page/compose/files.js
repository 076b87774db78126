// Reads a file's text as the service will. The text is for showing; the service gets the file's own bytes.

/**
 * What a job's body is made from.
 * @typedef {object} Source
 * @property {string} text With \n for every line end, as in a text area.
 * @property {{ name: string, bytes: Blob }} [file] Present until the text is edited.
 */

/** Four times the service's default limit, and within the length of a string. */
const MOST_BYTES = 256 * 2 ** 20;

const WIDE = [
  { name: "utf-32le", width: 4 },
  { name: "utf-32be", width: 4 },
  { name: "utf-16le", width: 2 },
  { name: "utf-16be", width: 2 },
];

/** @param {string} text @returns {Source} */
export function sourceOf(text) {
  return { text: text.replace(/\r\n?/g, "\n") };
}

/** @param {File} file @returns {Promise<Source>} */
export async function readFile(file) {
  // A copy, because a File can no longer be read once it has changed on disk.
  const bytes = await collect(file.stream());
  const [first, second] = new Uint8Array(await bytes.slice(0, 2).arrayBuffer());
  const gzipped = first === 0x1f && second === 0x8b;
  const plain = gzipped ? await gunzip(bytes) : bytes;
  return { ...sourceOf(decode(new Uint8Array(await plain.arrayBuffer()))), file: { name: file.name, bytes } };
}

/** @param {Blob} bytes */
async function gunzip(bytes) {
  try {
    return await collect(bytes.stream().pipeThrough(new DecompressionStream("gzip")));
  } catch (fault) {
    throw fault instanceof RangeError ? fault : new Error("It starts like gzip, but could not be unpacked.");
  }
}

/** @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream */
async function collect(stream) {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MOST_BYTES) {
      await reader.cancel();
      throw new RangeError("It holds more than 256 MiB, which is too much for this page; send it with curl.");
    }
  }
  return new Blob(chunks);
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  // A byte-order mark is dropped in decoding, which leaves the first character empty.
  for (const opening of [/^$/, /^[\t-~]$/]) {
    const wide = WIDE.find(
      ({ name, width }) => bytes.length >= width && opening.test(decodeAs(name, bytes.subarray(0, width))),
    );
    if (wide) return decodeAs(wide.name, bytes);
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder("utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return decodeAs("windows-1252", bytes);
  }
}

/** @param {string} encoding @param {Uint8Array} bytes */
function decodeAs(encoding, bytes) {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters = Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(4 * index, encoding.endsWith("le"));
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  });
  return characters.join("").replace(/^\uFEFF/, "");
}
