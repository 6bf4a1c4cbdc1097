// A prefix is held as the string of its leading bits. So IPv4 and IPv6 are alike, a prefix contains whatever starts
// with it, and strings sort as addresses do.

const IPV4 = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/;
const PREFIX = /^([^/]+)(?:\/(\d{1,3}))?$/;
/** The bits of each number of three digits. Those past 255 are too long. */
const BYTES = Array.from({ length: 1000 }, (_, byte) => byte.toString(2).padStart(8, '0'));

/** The bits in an address of the same version as this one. @param {string} text */
export const widthOf = text => text.includes(':') ? 128 : 32;

/** @param {string} text */
function ipv4Bits(text) {
    const bytes = IPV4.exec(text);
    const bits = bytes && BYTES[+bytes[1]] + BYTES[+bytes[2]] + BYTES[+bytes[3]] + BYTES[+bytes[4]];
    return bits?.length === 32 ? bits : null;
}

/** The browser's URL parser knows every way to write an IPv6 address, and gives the shortest. @param {string} text */
function shortIpv6(text) {
    const url = `http://[${text}]`;
    return /^[\da-f:.]+$/i.test(text) && URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : null;
}

/** @param {string} text */
function ipv6Bits(text) {
    const halves = shortIpv6(text)?.split('::').map(half => half.split(':').filter(Boolean)
        .map(group => parseInt(group, 16).toString(2).padStart(16, '0')).join(''));
    if (!halves) {
        return null;
    }
    const [head, tail = ''] = halves;
    return head.padEnd(128 - tail.length, '0') + tail;
}

/**
 * The bits of an address or a prefix, or null if the text is neither.
 * @param {string} text
 */
export function parse(text) {
    const parts = PREFIX.exec(text);
    const bits = parts && (widthOf(text) === 32 ? ipv4Bits(parts[1]) : ipv6Bits(parts[1]));
    const length = Number(parts?.[2] ?? widthOf(text));
    return bits !== null && length <= bits.length ? bits.slice(0, length) : null;
}

/** The bits of a prefix that the server wrote. @param {string} text */
export function bitsOf(text) {
    const bits = parse(text);
    if (bits === null) {
        throw new Error(`${text} is not a prefix`);
    }
    return bits;
}

/** The first address of a prefix, or with `fill` 1 the last. @param {string} bits @param {number} width */
export function addressText(bits, width, fill = '0') {
    const groups = bits.padEnd(width, fill).match(width === 32 ? /.{8}/g : /.{16}/g) ?? [];
    return width === 32
        ? groups.map(group => parseInt(group, 2)).join('.')
        : String(shortIpv6(groups.map(group => parseInt(group, 2).toString(16)).join(':')));
}

/** @param {string} bits @param {number} width */
export const prefixText = (bits, width) => `${addressText(bits, width)}/${bits.length}`;

/** The longest prefix around all of some prefixes. @param {string[]} prefixes */
export function around(prefixes) {
    let common = prefixes[0];
    while (!prefixes.every(bits => bits.startsWith(common))) {
        common = common.slice(0, -1);
    }
    return common;
}
