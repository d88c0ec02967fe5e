import plugin from './index.js';

export const { configs, meta, rules } = plugin;
export default plugin;
