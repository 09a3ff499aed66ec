/**
 * Picks desktop VS Code where it can be had and code-server elsewhere, or none if `whyNoCodeServer` gives a reason.
 * A forced runner never falls back.
 */
export async function chooseRunner({ forced, display, downloadVSCode, whyNoCodeServer = () => undefined }) {
  const electron = async (reason) => ({ name: 'electron', reason, executable: await downloadVSCode() });
  const fallBack = (reason) => {
    const obstacle = whyNoCodeServer();
    return obstacle ? { reason: `${reason}, and ${obstacle}` } : { name: 'code-server', reason };
  };

  if (forced === 'electron') return electron('XRS_EDITOR asks for it');
  if (forced === 'code-server') return { name: 'code-server', reason: 'XRS_EDITOR asks for it' };
  if (forced) throw new Error(`XRS_EDITOR must be electron or code-server, not ${forced}.`);
  if (!display) return fallBack('there is no display for desktop VS Code');
  try {
    return await electron('desktop VS Code is available');
  } catch (error) {
    return fallBack(`desktop VS Code could not be downloaded (${error.message ?? error})`);
  }
}
