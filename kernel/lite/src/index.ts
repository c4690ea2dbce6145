// The plugins: colours for JupyterLab and JupyterLite, and the kernel for JupyterLite alone.

import { LanguageSupport } from '@codemirror/language';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IEditorServices } from '@jupyterlab/codeeditor';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { IKernelClient, IKernelSpecs } from '@jupyterlite/services';

import { language } from './highlighting.js';
import { Kernel } from './kernel.js';

const NAME = 'resolvent';
const MIME = 'text/x-resolvent';
const LOGO = new URL('../generated/logo-svg.svg', import.meta.url).href;

const highlighting: JupyterFrontEndPlugin<void> = {
  id: 'resolvent-lite:highlighting',
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorServices],
  activate(_, languages: IEditorLanguageRegistry, { mimeTypeService }: IEditorServices) {
    languages.addLanguage({
      name: NAME,
      displayName: 'Resolvent',
      mime: MIME,
      extensions: [NAME],
      support: new LanguageSupport(language),
    });
    // The kernel and its notebooks name Julia's mode, for editors that lack this plugin.
    const usual = mimeTypeService.getMimeTypeByLanguage.bind(mimeTypeService);
    mimeTypeService.getMimeTypeByLanguage = info => (info.name === NAME ? MIME : usual(info));
  },
};

const kernel: JupyterFrontEndPlugin<void> = {
  id: 'resolvent-lite:kernel',
  autoStart: true,
  optional: [IKernelSpecs, IKernelClient],
  activate(_, specs: IKernelSpecs | null, client: IKernelClient | null) {
    if (!specs || !client) {
      return;
    }
    specs.register({
      spec: {
        name: NAME,
        display_name: 'Resolvent',
        language: NAME,
        argv: [],
        resources: { 'logo-32x32': LOGO, 'logo-64x64': LOGO },
      },
      create: Kernel.start,
    });
    // JupyterLite cancels the cells that wait, and tells the kernel nothing.
    const cancelWaiting = client.interrupt.bind(client);
    client.interrupt = async id => {
      await cancelWaiting(id);
      const running = await client.getModel(id);
      if (running instanceof Kernel) {
        running.supervisor.interrupt();
      }
    };
  },
};

export default [highlighting, kernel];
