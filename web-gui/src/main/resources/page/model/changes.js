// The model is mutable. Whoever changes it says so here, and the page is drawn again, at most once a frame.

let draw = () => {};
let due = false;

/** @param {() => void} listener */
export function onChange(listener) {
    draw = listener;
}

export function changed() {
    if (!due) {
        due = true;
        requestAnimationFrame(() => {
            due = false;
            draw();
        });
    }
}

/**
 * Changes some fields of a part of the model.
 * @template {object} T
 * @param {T} part @param {Partial<T>} fields
 */
export function update(part, fields) {
    Object.assign(part, fields);
    changed();
}
