// Stacks bricks and finds which are exposed, in time linear in their number.

/** @import { Axis } from './axis.js' */

/**
 * @typedef {{bits: string, replica: string}} Parsed
 * @typedef {object} Placed
 * @property {string} bits
 * @property {string} replica
 * @property {number} start
 * @property {number} end
 * @property {number} row 0 is the ground
 * @property {boolean} dead
 * @property {string[]} exposed the prefixes within it whose clients it serves
 */

/** The layers that are shown beneath the deepest exposed brick, and in all at the least. */
const BACKUP_LAYERS = 3;
const LEAST_LAYERS = 12;
/** The further layers that it is worth showing, so as to end on a brick of full width. */
const FLOOR_LAYERS = 8;
/** The part of the wall's width beneath which a covered brick is left out, being far less than a pixel. */
const SLIVER = 1 / 3000;

/** A node of the tree of addresses. */
class Branch {
    /** @type {Branch | null} */
    zero = null;
    /** @type {Branch | null} */
    one = null;
    /** The height of the pile by bricks of exactly this prefix, and by any within it. */
    own = 0;
    within = 0;
    covered = false;

    /** The nodes from here down to a prefix. @param {string} bits */
    path(bits) {
        /** @type {Branch[]} */
        const path = [this];
        for (let depth = 0; depth < bits.length; depth++) {
            const node = path[depth];
            path.push(bits[depth] === '0' ? node.zero ??= new Branch() : node.one ??= new Branch());
        }
        return path;
    }

    /** Whether one brick has covered the whole of a prefix. @param {string} bits */
    hides(bits) {
        /** @type {Branch | null} */
        let node = this;
        for (let depth = 0; node && !node.covered && depth < bits.length; depth++) {
            node = bits[depth] === '0' ? node.zero : node.one;
        }
        return node?.covered ?? false;
    }
}

/** Puts a brick on a pile, and returns how many layers lie between it and the pile's base. @param {Branch[]} path */
function pile(path) {
    const last = path[path.length - 1];
    const layer = path.reduce((most, node) => Math.max(most, node.own), last.within);
    last.own = layer + 1;
    for (const node of path) {
        node.within = Math.max(node.within, layer + 1);
    }
    return layer;
}

/** @param {Branch | null} node @param {string} bits @returns {string[]} */
function gapsIn(node, bits) {
    if (node?.covered) {
        return [];
    }
    if (!node?.zero && !node?.one) {
        return [bits];
    }
    const gaps = [...gapsIn(node.zero, `${bits}0`), ...gapsIn(node.one, `${bits}1`)];
    return gaps[0] === `${bits}0` && gaps[1] === `${bits}1` ? [bits] : gaps;
}

/** Covers a prefix, and returns the parts of it that were still open. @param {Branch[]} path @param {string} bits */
function cover(path, bits) {
    const last = path[path.length - 1];
    const gaps = path.some(node => node.covered) ? [] : gapsIn(last, bits);
    last.covered = true;
    return gaps;
}

/**
 * Lets the bricks in sight fall into rows. A wall has a layer for each replica at the least, so unless all are asked
 * for, those far beneath every exposed brick are left out.
 * @param {Parsed[]} bricks top first @param {Set<string>} dead @param {Axis} axis @param {boolean} allLayers
 * @returns {{bricks: Placed[], rows: number, deeper: number}} with the number of layers that can be left out
 */
export function layOut(bricks, dead, axis, allLayers) {
    const sky = new Branch();
    let shown = LEAST_LAYERS;
    const hanging = [];
    for (const { bits, replica } of bricks) {
        const place = axis.place(bits);
        if (place && (place.end - place.start > SLIVER || !sky.hides(bits))) {
            const path = sky.path(bits);
            const depth = pile(path);
            const exposed = dead.has(replica) ? [] : cover(path, bits).filter(gap => axis.place(gap));
            shown = exposed.length ? Math.max(shown, depth + 1 + BACKUP_LAYERS) : shown;
            const { start, end } = place;
            hanging.push({ bits, replica, start, end, dead: dead.has(replica), exposed, depth, row: 0 });
        }
    }
    const floor = hanging.find(brick => brick.depth + 1 >= shown && brick.end - brick.start > 1 - 1e-9);
    shown = floor && floor.depth < shown + FLOOR_LAYERS ? floor.depth + 1 : shown;
    const kept = allLayers ? hanging : hanging.filter(brick => brick.depth < shown);
    const ground = new Branch();
    for (let index = kept.length - 1; index >= 0; index--) {
        kept[index].row = pile(ground.path(kept[index].bits));
    }
    return { bricks: kept, rows: ground.within, deeper: Math.max(0, sky.within - shown) };
}

/**
 * A table as disjoint prefixes, each with the replica of the first rule over it.
 * @param {Parsed[]} rules highest priority first @returns {Parsed[]} in the order of addresses
 */
export function flatten(rules) {
    const root = new Branch();
    return rules.flatMap(({ bits, replica }) => cover(root.path(bits), bits).map(gap => ({ bits: gap, replica })))
        .sort((a, b) => a.bits < b.bits ? -1 : 1);
}

/** The prefixes to which two flattened tables give different replicas. @param {Parsed[]} from @param {Parsed[]} to */
export function differences(from, to) {
    const moved = [];
    for (let i = 0, j = 0; i < from.length && j < to.length;) {
        const [old, next] = [from[i], to[j]];
        const [oldWithin, nextWithin] = [old.bits.startsWith(next.bits), next.bits.startsWith(old.bits)];
        if ((oldWithin || nextWithin) && old.replica !== next.replica) {
            moved.push(oldWithin ? old.bits : next.bits);
        }
        if (oldWithin || !nextWithin && old.bits < next.bits) {
            i++;
        } else {
            j++;
        }
    }
    return moved;
}

/** The distinct replicas over an address, top first. @param {Parsed[]} bricks @param {string} address */
export const replicasOver = (bricks, address) =>
    [...new Set(bricks.filter(brick => address.startsWith(brick.bits)).map(brick => brick.replica))];
