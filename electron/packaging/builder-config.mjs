// The settings of electron-builder, for `npm run package`.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

const { ELECTRON_OVERRIDE_DIST_PATH: runtime, GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env

/** A Debian package must name a home page, and a clone does not know its own. */
const homepage = process.env.QUADRILLE_HOMEPAGE ?? (repository && `${server}/${repository}`)

const electronVersion = runtime
  ? execFileSync(path.join(runtime, executableOf(process.platform)), ['-p', 'process.versions.electron'], {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      encoding: 'utf8',
    }).trim()
  : JSON.parse(fs.readFileSync('node_modules/electron/package.json', 'utf8')).version

function executableOf(platform) {
  return platform === 'darwin' ? 'Electron.app/Contents/MacOS/Electron' : 'electron'
}

const OWN_FILES = [
  { ext: 'lqt', name: 'Linear quadtree', mimeType: 'application/x-quadrille-lqt' },
  { ext: 'quadrille', name: 'Quadrille project', mimeType: 'application/x-quadrille-project' },
].map((type) => ({ ...type, description: type.name, role: 'Editor', rank: 'Owner' }))

/** Offered under "Open with". Not on Windows, where the installer would take them from the user's own GIS. */
const SHARED_FILES = [
  { ext: 'shp', name: 'Shapefile', mimeType: 'application/vnd.shp' },
  { ext: 'geojson', name: 'GeoJSON', mimeType: 'application/geo+json' },
  { ext: 'gpkg', name: 'GeoPackage', mimeType: 'application/geopackage+sqlite3' },
  { ext: 'kml', name: 'KML', mimeType: 'application/vnd.google-earth.kml+xml' },
].map((type) => ({ ...type, description: type.name, role: 'Viewer', rank: 'Alternate' }))

export default {
  appId: 'app.quadrille.workbench',
  artifactName: '${name}-${version}-${os}-${arch}.${ext}',
  directories: { output: 'release', buildResources: 'resources/icons' },
  icon: 'resources/icons/icon.png',
  publish: null,

  files: ['out/main/**', 'out/preload/**', 'out/renderer/**'],
  extraResources: ['LICENSE', { from: 'out/NOTICES.txt', to: 'NOTICES.txt' }],
  // Everything is bundled. The one dependency, electron, is for those who install with npm.
  extraMetadata: { dependencies: null, homepage, desktopName: 'quadrille.desktop' },
  beforeBuild: () => false,

  electronVersion,
  electronDist: runtime,
  electronLanguages: ['en-US'],
  // A runtime that is given as a folder keeps the app that it starts by default.
  afterExtract({ appOutDir }) {
    for (const name of ['app', 'default_app.asar']) {
      fs.rmSync(path.join(appOutDir, 'resources', name), { recursive: true, force: true })
    }
  },
  // Cookie encryption stays off: the app has no cookies, and macOS would ask for the keychain at each start.
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    // Electron has this fuse from version 29.
    ...(Number.parseInt(electronVersion) >= 29 && { grantFileProtocolExtraPrivileges: false }),
    // Flipping a fuse breaks the signature without which Apple silicon runs nothing.
    resetAdHocDarwinSignature: true,
  },

  fileAssociations: OWN_FILES,
  linux: {
    target: ['AppImage', 'tar.gz', ...(homepage ? ['deb'] : [])],
    // Not `quadrille`, which is the command line.
    executableName: 'quadrille-desktop',
    syncDesktopName: true,
    category: 'Science;Geography',
    maintainer: 'The Quadrille maintainers',
    fileAssociations: SHARED_FILES,
  },
  // The default would start the app with --no-sandbox.
  appImage: { executableArgs: [] },
  win: { target: ['nsis', 'zip'] },
  // Only an installation for all users can register file types.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: {
    target: [{ target: 'dmg', arch: ['arm64', 'x64'] }],
    category: 'public.app-category.productivity',
    fileAssociations: SHARED_FILES,
  },
}
