/** Opens the browser's file chooser. Call it during a press. `onFile` is not called if the user cancels. */
export function chooseFile(onFile: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
  input.addEventListener('cancel', () => input.remove());
  input.addEventListener('change', () => {
    input.remove();
    if (input.files?.[0]) onFile(input.files[0]);
  });
  // In the page, it cannot be collected while the chooser is open.
  document.body.append(input);
  input.click();
}
