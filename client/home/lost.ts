import { translatePage } from '../text/page-text.ts';

translatePage();
