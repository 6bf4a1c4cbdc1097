import { html, live, nothing } from '../lit.js';
import { app, mayEdit } from '../model/app.js';
import { appearance, toggle } from '../model/appearance.js';
import { update } from '../model/changes.js';
import { removeBrick } from '../model/edits.js';
import '../wall/element.js';
import { replicasOver } from '../wall/layout.js';
import { around, parse, prefixText, widthOf } from '../wall/prefix.js';
import { DENIED, looksOf, sceneOf } from '../wall/scene.js';
import { backupView } from './backup.js';
import { askForBrick } from './dialogs.js';
import { count, icon, pill, swatch, valueOf } from './parts.js';

/**
 * @import { OpenService } from '../model/service.js'
 * @import { Scene } from '../wall/scene.js'
 */

const MOST_BACKUPS = 7;
const MOST_OWN_BRICKS = 12;
const OWN_LISTS = /** @type {const} */ (['bricks', 'backups']);

const MODES = {
    live: nothing,
    backup: pill('warn', 'Backup view: on paper only'),
    preview: pill('busy', 'Preview: not applied'),
};

/** Doubles what is in sight, stopping at the service's clients. @param {OpenService} service @param {Scene} scene */
function zoomOut(service, { clients }) {
    const { zoom } = service;
    const within = zoom !== null && clients.some(bits => zoom.startsWith(bits));
    const wider = (zoom ?? around(clients)).slice(0, -1);
    const home = within && !clients.some(bits => wider.startsWith(bits) && (wider !== bits || clients.length > 1));
    update(service, { zoom: home ? null : wider });
}

/**
 * What the search box holds: an address to look up, or a prefix to zoom into.
 * @param {string} text @param {Scene} scene
 */
function sought(text, { width }) {
    const bits = widthOf(text) === width ? parse(text.trim()) : null;
    return { address: text.includes('/') ? null : bits, prefix: text.includes('/') ? bits : null };
}

/** @param {OpenService} service @param {Scene} scene */
function toolbar(service, scene) {
    const { zoom } = service;
    const clients = scene.clients.length === 1 ? prefixText(scene.clients[0], scene.width) : 'all clients';
    /** @param {Event} event */
    const search = event => {
        const { prefix } = sought(valueOf(event), scene);
        update(service, { client: valueOf(event), zoom: prefix ?? zoom });
    };
    return html`
        <span class="zoom">
            <button id="zoom-out" class="plain" aria-label="Zoom out" title="Zoom out" ?disabled=${zoom === ''}
                @click=${() => zoomOut(service, scene)}>${icon('out')}</button>
            <code id="in-sight">${zoom === null ? clients : prefixText(zoom, scene.width)}</code>
            ${zoom === null ? nothing
        : html`<button class="link" @click=${() => update(service, { zoom: null })}>Back to ${clients}</button>`}
        </span>
        <label class="search">${icon('search')}
            <input id="client" type="search" placeholder="Client address or prefix"
                aria-label="Client address or prefix"
                spellcheck="false" autocomplete="off" .value=${live(service.client)} @input=${search}>
        </label>
        ${app.login?.mayWrite ? html`
            <button id="lay" ?disabled=${!mayEdit() || service.draft !== null}
                @click=${() => askForBrick(service, scene)}
                title=${service.draft ? 'Apply or discard the pending changes first' : 'Drop or insert a brick'}>
                ${icon('plus')} Brick</button>` : nothing}`;
}

/**
 * The replica of the client in the search box, and its backups in order.
 * @param {OpenService} service @param {Scene} scene
 */
function lookup(service, scene) {
    const { address, prefix } = sought(service.client, scene);
    if (!service.client || prefix !== null) {
        return nothing;
    }
    if (address === null) {
        return html`<span class="muted">Type a whole IPv${scene.width === 32 ? 4 : 6} address, or a prefix.</span>`;
    }
    const lookOf = looksOf(service);
    const serving = scene.table.find(rule => address.startsWith(rule.bits))?.replica;
    if (serving === DENIED) {
        return html`<code>${service.client}</code> is denied by the access list.`;
    }
    const over = replicasOver(scene.wall, address);
    const passed = over.slice(0, Math.max(0, over.indexOf(serving ?? ''))).filter(name => scene.dead.has(name));
    const backups = over.filter(name => name !== serving && !scene.dead.has(name));
    const chip = (/** @type {string} */ name) => html`
        <span class="chip ${scene.dead.has(name) ? 'out' : ''}">${swatch(lookOf(name))}${name}</span>`;
    return html`
        <code>${service.client}</code> goes to
        <span id="serving">${serving ? chip(serving) : html`<strong>no replica</strong>`}</span>
        ${passed.length ? html`in place of ${passed.slice(0, MOST_BACKUPS).map(chip)}` : nothing}
        ${backups.length ? 'with the backups' : 'and has no backup'}
        <span id="backups">${backups.slice(0, MOST_BACKUPS).map(chip)}</span>
        ${backups.length > MOST_BACKUPS ? `and ${backups.length - MOST_BACKUPS} more` : nothing}`;
}

/** @param {OpenService} service @param {Scene} scene */
const legend = (service, scene) => html`
    <div class="legend">
        <span><i class="exposed"></i>Exposed</span>
        <span><i class="covered"></i>Backup</span>
        <span><i class="dead"></i>Replica out</span>
        ${scene.moved.length ? html`<span><i class="moved"></i>Clients that move</span>` : nothing}
        <span id="wall-help" class="help">
            Click or Enter zooms in, Backspace out. Shift-click or F fails a replica. Arrow keys move.
        </span>
        ${scene.deeper ? html`
            <button class="link" @click=${() => update(service, { allLayers: !service.allLayers })}>
                ${service.allLayers ? 'Hide' : 'Show'} ${count(scene.deeper, 'deeper layer')}</button>` : nothing}
        <label><input id="patterns" type="checkbox" .checked=${appearance.patterns}
            @change=${() => toggle('patterns')}> Patterns</label>
    </div>`;

/** The bricks in the service file, as opposed to the policy's. @param {OpenService} service */
function ownBricks(service) {
    const { zoom, file } = service;
    const bricks = OWN_LISTS.flatMap(list => file[list]?.map(brick => ({ ...brick, list })) ?? []);
    const lookOf = looksOf(service);
    const inSight = zoom === null ? bricks : bricks.filter(brick => parse(brick.prefix)?.startsWith(zoom));
    return !inSight.length ? nothing : html`
        <div id="own-bricks" class="chips">
            <span class="muted">Your own bricks</span>
            ${inSight.slice(0, MOST_OWN_BRICKS).map(brick => html`
                <span class="chip">${swatch(lookOf(brick.replica))}${brick.replica} <code>${brick.prefix}</code>
                    ${brick.list === 'backups' ? html`<small>backup</small>` : nothing}
                    ${mayEdit() && !service.draft?.laying ? html`
                        <button class="plain" aria-label="Remove the brick ${brick.prefix} of ${brick.replica}"
                            @click=${() => service.edit().stage(removeBrick(brick.list, brick))}>
                                ${icon('bad')}</button>` : nothing}
                </span>`)}
            ${inSight.length > MOST_OWN_BRICKS
        ? html`<span class="muted">and ${inSight.length - MOST_OWN_BRICKS} more: zoom in for those</span>` : nothing}
        </div>`;
}

/** @param {OpenService} service */
export function wallCard(service) {
    const { mode, scene } = sceneOf(service);
    /** @type {import('../wall/element.js').WallModel} */
    const model = {
        scene,
        lookOf: looksOf(service),
        highlighted: scene.dead.has(service.highlighted ?? '') ? null : service.highlighted,
        dark: appearance.dark,
        client: sought(service.client, scene).address,
        zoomTo: zoom => update(service, { zoom }),
        zoomOut: () => zoomOut(service, scene),
        toggleFailure: name => service.toggleFailure(name),
    };
    return html`
        <section id="wall" class="card ${mode}" aria-labelledby="wall-title">
            <header><h2 id="wall-title">The wall</h2>${MODES[mode]}${toolbar(service, scene)}</header>
            <div id="lookup" class="chips" role="status">${lookup(service, scene)}</div>
            <bricks-wall tabindex="0" role="application" aria-describedby="wall-help"
                aria-label="The wall of ${service.name}: ${count(scene.wall.length, 'brick')}" .model=${model}>
            </bricks-wall>
            ${legend(service, scene)}
            ${ownBricks(service)}
            ${backupView(service)}
        </section>`;
}
