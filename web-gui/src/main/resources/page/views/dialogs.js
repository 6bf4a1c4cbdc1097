import { html, nothing } from '../lit.js';
import * as api from '../model/api.js';
import { refresh } from '../model/app.js';
import { update } from '../model/changes.js';
import { addReplica } from '../model/edits.js';
import { prefixText } from '../wall/prefix.js';
import { field, replicaFields, replicasIn, submitted, textIn } from './fields.js';
import { notice } from './parts.js';

/**
 * @import { OpenService } from '../model/service.js'
 * @typedef {{title: string, body: unknown, verb: string, danger?: boolean, act: (form: FormData) => unknown}} Question
 */

const state = { question: /** @type {Question | null} */ (null), error: '' };

const element = () => /** @type {HTMLDialogElement} */ (document.querySelector('dialog'));

/** @param {Question} question */
function ask(question) {
    update(state, { question, error: '' });
    // After the drawing that the update asked for, so that the first field is there to take the focus.
    requestAnimationFrame(() => element().showModal());
}

/** @param {SubmitEvent} event */
async function answer(event) {
    try {
        await state.question?.act(submitted(event));
        element().close();
    } catch (error) {
        update(state, { error: api.messageOf(error) });
    }
}

export const dialog = () => html`
    <dialog aria-labelledby="question" @close=${() => update(state, { question: null })}>
        ${!state.question ? nothing : html`
        <form @submit=${answer}>
            <h2 id="question">${state.question.title}</h2>
            ${state.question.body}
            ${notice('bad', state.error)}
            <div class="buttons">
                <button type="button" @click=${() => element().close()}>Cancel</button>
                <button class="primary ${state.question.danger ? 'danger' : ''}">${state.question.verb}</button>
            </div>
        </form>`}
    </dialog>`;

/** @param {OpenService} service */
export const askForReplica = service => ask({
    title: `Add a replica to ${service.name}`,
    body: html`<div class="fields">${replicaFields('')}</div>`,
    verb: 'Preview',
    act: form => service.edit().stage(addReplica(replicasIn(form)[0])),
});

/** @param {OpenService} service @param {import('../wall/scene.js').Scene} scene */
export const askForBrick = (service, { axis, width }) => ask({
    title: 'Lay a brick',
    body: html`
        <div class="fields">
            ${field('Client prefix', 'prefix', { value: prefixText(axis.spans[0].bits, width) })}
            ${field('Replica', 'replica', { list: 'replica-names' })}
        </div>
        <datalist id="replica-names">
            ${service.file.replicas.map(({ name }) => html`<option>${name}</option>`)}</datalist>
        <label class="option"><input type="radio" name="how" value="drop" checked>
            <span><strong>Drop</strong> it on top. The replica takes these clients.</span></label>
        <label class="option"><input type="radio" name="how" value="insert">
            <span><strong>Insert</strong> it beneath the exposed bricks. No client moves, and the replica becomes
                their first backup.</span></label>`,
    verb: 'Preview',
    act: form =>
        service.edit().lay(textIn(form, 'how'), { prefix: textIn(form, 'prefix'), replica: textIn(form, 'replica') }),
});

/** @param {OpenService} service */
export const askToDelete = ({ name, stored }) => ask({
    title: `Delete ${name}?`,
    body: html`<p>Its rules leave the switches at once, and its open connections break.</p>`,
    verb: 'Delete',
    danger: true,
    act: async () => {
        await api.remove(stored);
        location.hash = '';
        await refresh();
    },
});
