import plugin from './index.js';

export const { configs, loadSettings, meta, rules } = plugin;
export default plugin;
