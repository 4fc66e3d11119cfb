// Another program's view of a BCF file, by @parametricos/bcf-js.
//   bcf_peer.cjs FILE                       prints its topics as JSON
//   bcf_peer.cjs FILE RETURNED STATUS DATE  writes it back as a contractor would
const fs = require("node:fs");
const { BcfReader, BcfWriter } = require("@parametricos/bcf-js/dist/2.1");

async function main([file, returned, status, date]) {
  const reader = new BcfReader();
  await reader.read(fs.readFileSync(file));
  if (!returned) {
    const topics = [];
    for (const { topic, viewpoints } of reader.markups) {
      const snapshot = reader.getEntry(`${topic.guid}/${topic.viewpoints[0].snapshot}`);
      topics.push({ ...topic, view: viewpoints[0], snapshot_bytes: snapshot.size });
    }
    console.log(JSON.stringify(topics));
    return;
  }
  for (const { topic } of reader.markups) {
    Object.assign(topic, { topic_status: status, modified_date: date, assigned_to: "Roofers" });
    topic.comments = [
      { guid: "0b5f3f0c-7d0e-4c55-8d5a-0e6f6f0a1b2c", date, author: "Site office", comment: "Gutter replaced" },
    ];
  }
  fs.writeFileSync(returned, await new BcfWriter().write({ ...reader.project, markups: reader.markups }));
}

main(process.argv.slice(2));
