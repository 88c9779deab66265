import '../../base/text/other-pages.ts';
import { translatePage } from '../../base/text/page-text.ts';

translatePage();
