// Desktop VS Code runs our command under Electron, which libraries recognise by this property.
Object.defineProperty(process.versions, 'electron', { value: '34.5.1', enumerable: true });
