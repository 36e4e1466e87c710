/** The CI variable that says where schemecheck comes from, since no registry has it. */
export const PACKAGE_VARIABLE = 'SCHEMECHECK_PACKAGE';

const HEADING = `# Set the CI variable ${PACKAGE_VARIABLE} to the git URL of schemecheck (git+https://...#COMMIT),
# or to the path in this repository of a tarball that "npm pack" made of it (./vendor/...tgz).`;

const TOOL = '.schemecheck/tool';
// npm 12 fetches from git only when told to. Packing builds schemecheck, so installing runs no script.
const INSTALL = [
  `mkdir -p ${TOOL} && rm -f ${TOOL}/*.tgz`,
  `npm pack --loglevel=warn --allow-git=all --pack-destination ${TOOL} "\${${PACKAGE_VARIABLE}:?see the top of this file}"`,
  `npm install --no-save --ignore-scripts --prefix ${TOOL} ./${TOOL}/*.tgz`,
];
const VALIDATE = `${TOOL}/node_modules/.bin/schemecheck validate --out validation`;

function commands(packages: readonly string[], asRoot: string): string[] {
  const apt = `${asRoot}apt-get update && ${asRoot}apt-get install -y ${packages.join(' ')}`;
  return [...(packages.length > 0 ? [apt] : []), ...INSTALL, VALIDATE];
}

const github = (packages: readonly string[]): string => `${HEADING}
name: schemecheck
on: [push, pull_request]
permissions:
  contents: read
jobs:
  validate:
    runs-on: ubuntu-latest
    env:
      ${PACKAGE_VARIABLE}: \${{ vars.${PACKAGE_VARIABLE} }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
${commands(packages, 'sudo ')
  .map((command) => `      - run: ${command}`)
  .join('\n')}
      - run: cat validation/summary.md >> "$GITHUB_STEP_SUMMARY"
        if: always() && hashFiles('validation/summary.md') != ''
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: validation
          path: validation
`;

const gitlab = (packages: readonly string[]): string => `${HEADING}
schemecheck:
  image: node:22
  script:
${commands(packages, '')
  .map((command) => `    - ${command}`)
  .join('\n')}
  artifacts:
    when: always
    paths: [validation]
    reports:
      junit: validation/junit.xml
`;

/** For each service: the file of its job, and the job that first installs these Debian packages. */
export const JOBS = {
  github: { path: '.github/workflows/schemecheck.yml', text: github },
  gitlab: { path: '.gitlab-ci.yml', text: gitlab },
};
