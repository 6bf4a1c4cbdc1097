import { html, nothing, repeat } from '../lit.js';
import * as api from '../model/api.js';
import { linkTo, mayEdit, refresh } from '../model/app.js';
import { update } from '../model/changes.js';
import { choice, field, replicaFields, replicasIn, submitted, textIn } from './fields.js';
import { icon, notice } from './parts.js';

const blank = () => ({ rows: [1, 2], error: '', sending: false });
const state = blank();

/** @param {SubmitEvent} event */
async function create(event) {
    const form = submitted(event);
    const clients = textIn(form, 'clients').split(/[\s,]+/).filter(Boolean);
    const health = textIn(form, 'health');
    const file = {
        name: textIn(form, 'name'),
        vip: textIn(form, 'vip'),
        port: Number(textIn(form, 'port')),
        protocol: textIn(form, 'protocol'),
        clients: clients.length ? clients : undefined,
        policy: { type: textIn(form, 'policy') },
        health: health === 'default' ? undefined : { type: health },
        replicas: replicasIn(form),
    };
    update(state, { sending: true });
    try {
        await api.create(file);
        location.hash = linkTo(file.name);
        await refresh();
        update(state, blank());
    } catch (error) {
        const taken = error instanceof api.ApiError && error.status === 412;
        update(state, { sending: false, error: taken ? `${file.name} exists already.` : api.messageOf(error) });
    }
}

/** @param {number} row */
const replicaRow = row => html`
    <div class="fields replica">
        ${replicaFields(`r${row}`)}
        <button type="button" class="plain" aria-label="Remove this replica" ?disabled=${state.rows.length === 1}
            @click=${() => update(state, { rows: state.rows.filter(other => other !== row) })}>${icon('bin')}</button>
    </div>`;

/** @param {boolean} first whether there is no service yet */
export const createForm = first => html`
    <form id="create" class="card" @submit=${create}>
        <div class="welcome">
            <img src="icon.svg" alt="" width="56" height="56">
            <div>
                <h1>${first ? 'Create the first service' : 'New service'}</h1>
                <p class="muted">The switches spread the clients of a virtual IP over its replicas, and know ahead
                    where each client goes when a replica dies.</p>
            </div>
        </div>
        <h2>Service</h2>
        <div class="fields">
            ${field('Name', 'name', { hint: 'web' })}
            ${field('Virtual IP', 'vip', { hint: '203.0.113.10' })}
            ${field('Port', 'port', { value: '80', number: true })}
            ${choice('Protocol', 'protocol', ['tcp', 'udp'])}
            <div class="wide">
                ${field('Client prefixes', 'clients', { hint: 'all unicast addresses', optional: true })}</div>
            ${choice('Policy', 'policy', ['weighted', 'chord'])}
            ${choice('Health check', 'health', ['default', 'tcp', 'http', 'udp', 'arp', 'none'])}
        </div>
        <h2>Replicas</h2>
        ${repeat(state.rows, row => row, replicaRow)}
        <button id="more" type="button"
            @click=${() => update(state, { rows: [...state.rows, Math.max(...state.rows) + 1] })}>
            ${icon('plus')} Replica</button>
        ${notice('bad', state.error)}
        <div class="buttons">
            ${first ? nothing : html`<a class="button" href="#">Cancel</a>`}
            <button class="primary" ?disabled=${state.sending || !mayEdit()}>Create service</button>
        </div>
    </form>`;
