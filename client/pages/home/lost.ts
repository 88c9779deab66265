import { translatePage } from '../../base/text/page-text.ts';

translatePage();
