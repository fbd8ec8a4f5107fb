// Shipped in the package `millrace`, whose entries call it before they load an adapter.

function isInstalled(name) {
  try {
    return !!require.resolve(name);
  } catch (error) {
    // A library that can only be imported is there all the same.
    return error.code !== 'MODULE_NOT_FOUND';
  }
}

module.exports = function requirePeers(entry, peers) {
  const missing = Object.keys(peers).filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const wanted = missing.map((name) => `"${name}@${peers[name]}"`).join(' ');
  throw new Error(`${entry} needs ${missing.join(' and ')}. Run: npm install ${wanted}`);
};
