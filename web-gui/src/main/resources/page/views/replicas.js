import { html, live, nothing, repeat } from '../lit.js';
import { app, mayEdit } from '../model/app.js';
import { update } from '../model/changes.js';
import { removeReplica, setState, setWeight, VERBS } from '../model/edits.js';
import { cssOf } from '../wall/palette.js';
import { looksOf } from '../wall/scene.js';
import { askForReplica } from './dialogs.js';
import { clock, compact, endpoint, health, icon, percent, portion, swatch, valueOf } from './parts.js';
import { previewBar } from './preview.js';

/** @import { OpenService } from '../model/service.js' */

const PAGE_SIZE = 8;

/**
 * The replicas whose name, address, state or health holds the filter.
 * @param {OpenService} service @param {ReplicaFile[]} replicas
 */
export function matching({ filter, status }, replicas) {
    const text = filter.trim().toLowerCase();
    const healths = new Map(status.replicas.map(replica => [replica.name, replica.health]));
    return replicas.filter(({ name, address, state }) =>
        [name, address, state, healths.get(name)].some(field => field?.toLowerCase().includes(text)));
}

/** The page of replicas that the table and the chart show. @param {OpenService} service */
export function pageOf(service) {
    const found = matching(service, service.file.replicas);
    const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
    const page = Math.min(service.page, pages - 1);
    return { page, pages, found: found.length, replicas: found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE) };
}

/** @param {OpenService} service */
const locked = service => !mayEdit() || Boolean(service.draft?.laying || service.draft?.applying);

/** @param {OpenService} service @param {ReplicaFile} replica */
function weightControls(service, { name, weight }) {
    const weights = service.stored.file.replicas.map(replica => replica.weight);
    const most = Math.max(10, weight, Math.ceil(2 * Math.max(...weights)));
    const text = service.typing?.replica === name ? service.typing.text : String(weight);
    /** @param {Event} event */
    const change = event => {
        update(service, { typing: { replica: name, text: valueOf(event) } });
        if (valueOf(event) !== '') {
            service.edit().stage(setWeight(name, Number(valueOf(event))));
        }
    };
    const done = () => update(service, { typing: null });
    return html`
        <span class="weight" @input=${change} @change=${done} @focusout=${done}>
            <input type="range" aria-label="Weight of ${name}" min="0" max=${most}
                .style=${`--filled: ${portion(weight, most)}`}
                step=${[weight, ...weights].every(Number.isInteger) ? 1 : 0.01}
                .value=${live(String(weight))} ?disabled=${locked(service)}>
            <input type="number" aria-label="Weight of ${name}, as a number" min="0" step="any"
                .value=${live(text)} ?disabled=${locked(service)}>
        </span>`;
}

/** @param {OpenService} service @param {ReplicaFile} replica */
const stateControls = (service, { name, state }) => !app.login?.mayWrite ? nothing : html`
    <span class="segments" role="group" aria-label="State of ${name}">
        ${Object.entries(VERBS).map(([next, verb]) => html`
        <button data-state=${next} aria-pressed=${next === state} ?disabled=${locked(service)}
            @click=${() => service.edit().stage(setState(name, next))}>${verb}</button>`)}
    </span>`;

/** @param {OpenService} service @param {string} name @param {ReplicaStatus | undefined} status */
function shareText({ draft }, name, status) {
    const preview = draft?.preview;
    const now = percent((preview ? preview.before.shares[name] : status?.share) ?? 0);
    const next = preview ? percent(preview.after.shares[name] ?? 0) : now;
    return next === now ? now : html`<span class="muted">${now} →</span> <strong class="next">${next}</strong>`;
}

/**
 * @param {OpenService} service @param {ReplicaFile} replica
 * @param {ReplicaStatus | undefined} status @param {number} scale
 */
function row(service, replica, status, scale) {
    const { name, address, port = service.file.port } = replica;
    const look = looksOf(service)(name);
    const { load = 0, target = 0, packetsPerSecond = 0 } = status ?? {};
    return html`
        <tr data-replica=${name} .style=${cssOf(look)}>
            <th scope="row"><span class="name">${swatch(look)}${name}</span><code>${endpoint(address, port)}</code></th>
            <td class="health" title=${status ? `Since ${clock(status.since)}: ${status.reason}` : ''}>
                ${health(status)}${status?.health === 'up' ? nothing : html`<small>${status?.reason}</small>`}
            </td>
            <td>${weightControls(service, replica)}</td>
            <td class="number share">${shareText(service, name, status)}</td>
            <td class="load">
                <span class="bars" aria-hidden="true">
                    <span class="after" .style=${`width: ${portion(load, scale)}`}></span>
                    <span class="fair" .style=${`left: ${portion(target, scale)}`}></span>
                </span>
                <small>${percent(load)} for a target of ${percent(target)}
                    · ${compact(Math.round(packetsPerSecond))}/s</small>
            </td>
            <td class="actions">${stateControls(service, replica)}${app.login?.mayWrite ? html`
                <button class="plain remove" aria-label="Remove ${name}" title="Remove" ?disabled=${locked(service)}
                    @click=${() => service.edit().stage(removeReplica(name))}>${icon('bin')}</button>` : nothing}
            </td>
        </tr>`;
}

/** @param {OpenService} service */
function paging(service) {
    const { page, pages, found } = pageOf(service);
    const turn = (/** @type {number} */ to, /** @type {string} */ label) => html`
        <button ?disabled=${to < 0 || to >= pages} @click=${() => update(service, { page: to })}>${label}</button>`;
    return html`
        <label class="search">${icon('search')}
            <input id="filter" type="search" placeholder="Name, address or health" aria-label="Filter the replicas"
                .value=${live(service.filter)}
                @input=${(/** @type {Event} */ event) => update(service, { filter: valueOf(event), page: 0 })}>
        </label>
        <span class="muted" role="status">
            ${Math.min(found, page * PAGE_SIZE + 1)}–${Math.min(found, (page + 1) * PAGE_SIZE)} of ${found}
        </span>
        <span class="segments">${turn(page - 1, 'Previous')}${turn(page + 1, 'Next')}</span>`;
}

/** @param {OpenService} service */
export function replicasCard(service) {
    const { replicas } = pageOf(service);
    const statuses = new Map(service.status.replicas.map(status => [status.name, status]));
    const scale = Math.max(...service.status.replicas.flatMap(status => [status.load, status.target])) * 1.1;
    return html`
        <section id="replicas" class="card" aria-labelledby="replicas-title">
            <header>
                <h2 id="replicas-title">Replicas</h2><span class="spacer"></span>
                ${service.file.replicas.length > PAGE_SIZE || service.filter ? paging(service) : nothing}
                ${app.login?.mayWrite ? html`<button id="add" ?disabled=${locked(service)}
                    @click=${() => askForReplica(service)}>${icon('plus')} Replica</button>` : nothing}
            </header>
            <div class="scroller"><table>
                <thead><tr>
                    <th>Replica</th><th>Health</th><th>Weight</th><th class="number share">Share of clients</th>
                    <th>Measured load</th><td></td>
                </tr></thead>
                <tbody>${repeat(replicas, replica => replica.name,
        replica => row(service, replica, statuses.get(replica.name), scale))}</tbody>
            </table></div>
        </section>`;
}

/** One replica's controls alone. @param {OpenService} service @param {string} name */
export function replicaPanel(service, name) {
    const replica = service.file.replicas.find(other => other.name === name);
    if (!replica) {
        return html`<p class="empty">${service.name} has no replica named ${name}.</p>`;
    }
    const status = service.status.replicas.find(other => other.name === name);
    const look = looksOf(service)(name);
    return html`
        <section data-replica=${name} .style=${cssOf(look)}>
            <h2>${swatch(look)} ${name} <span class="muted">of ${service.name}</span> ${health(status)}</h2>
            <dl>
                <dt>Share</dt><dd>${shareText(service, name, status)}</dd>
                <dt>Weight</dt><dd>${weightControls(service, replica)}</dd>
                <dt>State</dt><dd>${app.login?.mayWrite ? stateControls(service, replica) : replica.state}</dd>
            </dl>
        </section>
        ${previewBar(service)}`;
}
