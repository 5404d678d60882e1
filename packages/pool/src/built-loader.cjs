// Piscina would load a built worker with require(), and Node 20 aborts the whole process where a thread is ended while
// require() links an ES module. So the worker is imported from here.
const { Piscina } = require('piscina');

module.exports = async (task) => (await import(Piscina.workerData.file)).default(task);
