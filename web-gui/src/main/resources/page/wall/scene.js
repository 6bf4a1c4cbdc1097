import { appearance } from '../model/appearance.js';
import { Axis } from './axis.js';
import { differences, flatten, layOut } from './layout.js';
import { palette } from './palette.js';
import { bitsOf, widthOf } from './prefix.js';

/** @import { OpenService } from '../model/service.js' */

/**
 * Remembers the last result of a function. The page is drawn on every poll, and a wall can have 50,000 bricks.
 * @template {unknown[]} A @template R
 * @param {(...args: A) => R} compute @returns {(...args: A) => R}
 */
function remembered(compute) {
    /** @type {{args: A, result: R} | undefined} */
    let last;
    return (...args) => {
        if (!last || args.some((arg, index) => arg !== last?.args[index])) {
            last = { args, result: compute(...args) };
        }
        return last.result;
    };
}

/** Stands for the replica where the access list denies the clients. No replica can have this name. */
export const DENIED = '(denied)';

/** @param {Plan['rules']} bricks */
const parsed = bricks => bricks.map(({ prefix, replica }) => ({ bits: bitsOf(prefix), replica: replica ?? DENIED }));

/** @param {Plan} plan */
const tableOf = plan => flatten(parsed(plan.rules.filter(rule => !rule.sourcePorts)));

const parsedPlan = remembered((/** @type {Plan} */ plan, /** @type {Plan} */ before) => {
    const table = tableOf(plan);
    const moved = before === plan ? [] : differences(tableOf(before), table);
    return { clients: plan.clients.map(bitsOf), wall: parsed(plan.bricks), table, moved };
});

const paletteOf = remembered(
    (/** @type {ServiceFile} */ stored, /** @type {ServiceFile} */ edited, /** @type {boolean} */ patterns) =>
        palette([...new Set([...stored.replicas, ...edited.replicas].map(replica => replica.name))], patterns));

/** The look of each replica, which edits that are not applied yet leave as it is. @param {OpenService} service */
export const looksOf = service => paletteOf(service.stored.file, service.file, appearance.patterns);

const build = remembered((/** @type {ReturnType<typeof parsedPlan>} */ plan, /** @type {string} */ deadJson,
    /** @type {string | null} */ zoom, /** @type {boolean} */ allLayers, /** @type {number} */ width) => {
    /** @type {Set<string>} */
    const dead = new Set(JSON.parse(deadJson));
    const axis = new Axis(zoom === null ? plan.clients : [zoom]);
    return { ...plan, dead, axis, width, ...layOut(plan.wall, dead, axis, allLayers) };
});

/** @typedef {ReturnType<typeof build>} Scene */

/**
 * The wall to draw: that of the backup view, or else of the preview, or else the one in force.
 * @param {OpenService} service @returns {{mode: 'backup' | 'preview' | 'live', scene: Scene}}
 */
export function sceneOf(service) {
    const { whatIf, status } = service;
    const preview = whatIf ? null : service.draft?.preview;
    const { replicas, vip } = preview ? service.file : service.stored.file;
    const dead = [
        ...replicas.filter(replica => replica.state !== 'active'),
        ...preview ? [] : status.replicas.filter(replica => replica.health !== 'up'),
    ].map(replica => replica.name).concat(whatIf?.failed ?? []);
    const plan = parsedPlan(whatIf?.plan ?? preview?.after ?? service.plan, preview?.before ?? service.plan);
    return {
        mode: whatIf ? 'backup' : preview ? 'preview' : 'live',
        scene: build(plan, JSON.stringify(dead), service.zoom, service.allLayers, widthOf(vip)),
    };
}
