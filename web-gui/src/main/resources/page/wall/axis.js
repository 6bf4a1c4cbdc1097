/** So that a small prefix of clients can be seen beside a large one, none is drawn narrower than this part of it. */
const NARROWEST = 1 / 16;
const FRACTION_BITS = 40;

/** The addresses across the wall: some prefixes side by side, on a scale from 0 to 1. */
export class Axis {
    /** @param {string[]} prefixes */
    constructor(prefixes) {
        const sorted = [...new Set(prefixes)].sort();
        const outer = sorted.filter(bits => !sorted.some(other => other !== bits && bits.startsWith(other)));
        const shortest = Math.min(...outer.map(bits => bits.length));
        const sizes = outer.map(bits => Math.max(2 ** (shortest - bits.length), NARROWEST));
        const total = sizes.reduce((sum, size) => sum + size, 0);
        let end = 0;
        this.spans = outer.map((bits, index) => {
            const start = end;
            end += sizes[index] / total;
            return { bits, start, end };
        });
    }

    /**
     * Where a prefix lies, or null if it is out of sight.
     * @param {string} bits @returns {{start: number, end: number} | null}
     */
    place(bits) {
        let covered = null;
        for (const span of this.spans) {
            if (bits.startsWith(span.bits)) {
                const inner = bits.slice(span.bits.length, span.bits.length + FRACTION_BITS);
                const size = (span.end - span.start) / 2 ** inner.length;
                const start = span.start + parseInt(`0${inner}`, 2) * size;
                return { start, end: start + size };
            }
            if (span.bits.startsWith(bits)) {
                covered ??= { start: span.start, end: span.end };
                covered.end = span.end;
            }
        }
        return covered;
    }

    /**
     * The prefix at a position that is some bits longer than the span in which it lies.
     * @param {number} position @param {number} deeper
     */
    prefixAt(position, deeper) {
        const span = this.spans.find(({ end }) => position < end) ?? this.spans[this.spans.length - 1];
        const slot = Math.floor((position - span.start) / (span.end - span.start) * 2 ** deeper);
        return span.bits + Math.max(0, Math.min(slot, 2 ** deeper - 1)).toString(2).padStart(deeper, '0');
    }

    /**
     * Round addresses that are at least `gap` apart.
     * @param {number} gap @param {number} width the bits in an address
     */
    ticks(gap, width) {
        let free = 0;
        return this.spans.flatMap(({ bits, start, end }) => {
            const deeper = Math.min(Math.max(0, Math.floor(Math.log2((end - start) / gap))), width - bits.length);
            return Array.from({ length: 2 ** deeper }, (_, slot) => ({
                bits: deeper ? bits + slot.toString(2).padStart(deeper, '0') : bits,
                position: start + (end - start) * slot / 2 ** deeper,
            }));
        }).filter(({ position }) => {
            const fits = position >= free && position + gap * 0.99 <= 1;
            free = fits ? position + gap * 0.99 : free;
            return fits;
        });
    }
}
