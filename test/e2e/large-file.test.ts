import fs from 'node:fs'
import { expect, test } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { PIECE_BYTES } from '../../shared/engine/pieces'
import { readDataset } from '../../shared/formats/read'
import { createJob } from '../../shared/jobs/job'
import { Driver, HOST } from '../support/driver'
import { writeToBytes } from '../support/files'
import { folderWith } from '../support/folder-with'
import { writeParcels } from '../support/parcels'

test(`a file of several pieces is opened, stored and exported unchanged (${HOST})`, async () => {
  const file = writeParcels(folderWith(), 12_000)
  expect(fs.statSync(file).size).toBeGreaterThan(2 * PIECE_BYTES)
  const driver = await Driver.start()
  await driver.layer('countries by name').waitFor()
  await driver.open(file)
  await driver.layer('parcels-12000').waitFor()
  await driver.saveState('Saved')

  await driver.relaunch()
  await driver.layer('parcels-12000').getByText('parcels-12000').click()
  const exported = await driver.export('GeoJSON', 'parcels.geojson')
  const expected = await writeToBytes(await readDataset(sourceFilesAt(file), {}, createJob()), 'parcels.geojson')
  expect(Buffer.compare(fs.readFileSync(exported), expected)).toBe(0)
  expect(driver.errors).toEqual([])
})
