module.exports = require('../dist/cli/jscodeshift.js').createTransform('extract');
