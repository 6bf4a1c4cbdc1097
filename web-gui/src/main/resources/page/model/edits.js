// Edits are functions of the service file, so that they can be made again on a newer version.

/**
 * @typedef {object} Edit
 * @property {string} key a later edit with the same key replaces this one
 * @property {string} label
 * @property {(file: ServiceFile) => ServiceFile} apply
 */

/** @param {string} name @param {Partial<ReplicaFile>} fields @returns {Edit['apply']} */
const setting = (name, fields) => file => ({
    ...file,
    replicas: file.replicas.map(replica => replica.name === name ? { ...replica, ...fields } : replica),
});

/** @type {Record<string, string>} The verb that leads to each state. */
export const VERBS = { active: 'Enable', draining: 'Drain', disabled: 'Disable' };

/** @param {string} name @param {number} weight @returns {Edit} */
export const setWeight = (name, weight) =>
    ({ key: `weight ${name}`, label: `Weight of ${name} to ${weight}`, apply: setting(name, { weight }) });

/** @param {string} name @param {string} state @returns {Edit} */
export const setState = (name, state) =>
    ({ key: `state ${name}`, label: `${VERBS[state]} ${name}`, apply: setting(name, { state }) });

/** @param {ReplicaFile} replica @returns {Edit} */
export const addReplica = replica => ({
    key: `add ${replica.name}`,
    label: `Add ${replica.name} at ${replica.address}`,
    apply: file => ({ ...file, replicas: [...file.replicas, replica] }),
});

/** @param {string} name @returns {Edit} */
export const removeReplica = name => ({
    key: `remove ${name}`,
    label: `Remove ${name}`,
    apply: file => ({
        ...file,
        replicas: file.replicas.filter(replica => replica.name !== name),
        bricks: file.bricks?.filter(brick => brick.replica !== name),
        backups: file.backups?.filter(brick => brick.replica !== name),
    }),
});

/** @param {'bricks' | 'backups'} list @param {Brick} brick @returns {Edit} */
export const removeBrick = (list, { prefix, replica }) => ({
    key: `${list} ${prefix} ${replica}`,
    label: `Remove the brick ${prefix} of ${replica}`,
    apply: file => ({
        ...file,
        [list]: file[list]?.filter(brick => brick.prefix !== prefix || brick.replica !== replica),
    }),
});
