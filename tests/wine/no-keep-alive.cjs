// Wine 8 lacks the socket option behind this, which makes every connection of Node's fetch fail.
require('node:net').Socket.prototype.setKeepAlive = function () {
  return this;
};
