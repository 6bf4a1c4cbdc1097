// Form fields. They are left to the browser until a form is sent, and the server is the judge of their values.
import { html, nothing } from '../lit.js';

/**
 * @param {string} label @param {string} name
 * @param {{hint?: string, value?: string, optional?: boolean, number?: boolean, list?: string}} [options]
 */
export const field = (label, name, { hint = '', value = '', optional = false, number = false, list } = {}) => html`
    <label class="field"><span>${label}</span>
        <input name=${name} type=${number ? 'number' : 'text'} step=${number ? 'any' : nothing} placeholder=${hint}
            value=${value} list=${list ?? nothing} ?required=${!optional} autocomplete="off" spellcheck="false">
    </label>`;

/** @param {string} label @param {string} name @param {string[]} values the first is chosen */
export const choice = (label, name, values) => html`
    <label class="field"><span>${label}</span>
        <select name=${name}>${values.map(value => html`<option>${value}</option>`)}</select>
    </label>`;

/** @param {string} name a name to suggest */
export const replicaFields = name => html`
    ${field('Name', 'replica', { value: name })}
    ${field('Address', 'address', { hint: '10.0.0.11' })}
    ${field('Port', 'replicaPort', { hint: 'the service’s', optional: true, number: true })}
    ${field('Weight', 'weight', { value: '1', number: true })}`;

/** The replicas in a form with any number of `replicaFields`. @param {FormData} form @returns {ReplicaFile[]} */
export const replicasIn = form => form.getAll('replica').map((_, index) => ({
    name: textIn(form, 'replica', index),
    address: textIn(form, 'address', index),
    port: textIn(form, 'replicaPort', index) ? Number(textIn(form, 'replicaPort', index)) : undefined,
    weight: Number(textIn(form, 'weight', index)),
    state: 'active',
}));

/** @param {FormData} form @param {string} name */
export const textIn = (form, name, index = 0) => String(form.getAll(name)[index]).trim();

/** The values of a form that is being sent, which the browser then does not send. @param {SubmitEvent} event */
export function submitted(event) {
    event.preventDefault();
    return new FormData(/** @type {HTMLFormElement} */ (event.target));
}
