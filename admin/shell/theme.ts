// The one palette. Material components read it from the theme, and the style sheets from variables such as `--accent`.
import type { RaThemeOptions } from 'react-admin';

const LIGHT = {
  page: '#f5f6f8',
  surface: '#ffffff',
  raised: '#f8f9fb',
  line: '#e2e5ea',
  edge: '#8b94a3',
  text: '#171c26',
  muted: '#596374',
  accent: '#0b6b5d',
  'on-accent': '#ffffff',
  good: '#17692f',
  warn: '#875000',
  bad: '#b3261e',
  info: '#1d55b5',
  'chart-1': '#0f8a78',
  'chart-2': '#4d7fe0',
  'chart-3': '#d9922b',
};

const DARK: typeof LIGHT = {
  page: '#0f1318',
  surface: '#171c23',
  raised: '#1d232c',
  line: '#2a323d',
  edge: '#667284',
  text: '#e6eaf0',
  muted: '#9da8b8',
  accent: '#5ad1bb',
  'on-accent': '#06231e',
  good: '#72d690',
  warn: '#f0bd62',
  bad: '#ff9a91',
  info: '#8fb7ff',
  'chart-1': '#3dbba5',
  'chart-2': '#709cf2',
  'chart-3': '#e5a94e',
};

const themeOf = (mode: 'light' | 'dark', colors: typeof LIGHT): RaThemeOptions => ({
  palette: {
    mode,
    primary: { main: colors.accent, contrastText: colors['on-accent'] },
    secondary: { main: colors.info },
    error: { main: colors.bad },
    warning: { main: colors.warn },
    success: { main: colors.good },
    info: { main: colors.info },
    background: { default: colors.page, paper: colors.surface },
    text: { primary: colors.text, secondary: colors.muted },
    divider: colors.line,
  },
  shape: { borderRadius: 6 },
  typography: {
    fontFamily: '"Inter Variable", system-ui, sans-serif',
    fontSize: 13,
    body1: { fontSize: 13, lineHeight: 1.45 },
    button: { textTransform: 'none', fontWeight: 550, fontSize: 13 },
  },
  components: {
    MuiCssBaseline: {
      styleOverrides: {
        ':root': variablesOf(colors),
        '@media print': { ':root': { ...variablesOf(LIGHT), colorScheme: 'light' } },
      },
    },
    MuiButtonBase: { defaultProps: { disableRipple: true } },
    MuiButton: {
      defaultProps: { size: 'small', variant: 'outlined', disableElevation: true },
      styleOverrides: {
        root: {
          fontSize: 13,
          height: 30,
          padding: '0 12px',
          whiteSpace: 'nowrap',
          minWidth: 0,
          gap: 6,
          transition: 'none',
        },
        outlined: {
          borderColor: colors.line,
          background: colors.surface,
          '&.MuiButton-colorPrimary:not(.Mui-disabled)': { color: colors.text },
        },
      },
    },
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiDialog: {
      defaultProps: { transitionDuration: 0 },
      styleOverrides: { paper: { borderRadius: 10, border: `1px solid ${colors.line}` } },
    },
    MuiDialogTitle: { styleOverrides: { root: { fontSize: 16, fontWeight: 650, paddingBottom: 6 } } },
    MuiTextField: { defaultProps: { size: 'small', variant: 'outlined' } },
    MuiTabs: { styleOverrides: { root: { minHeight: 36, boxShadow: `inset 0 -1px ${colors.line}` } } },
    MuiTab: { styleOverrides: { root: { minHeight: 36, minWidth: 0, padding: '0 14px', outlineOffset: -2 } } },
  },
});

function variablesOf(colors: typeof LIGHT): Record<string, string> {
  return Object.fromEntries(Object.entries(colors).map(([name, color]) => [`--${name}`, color]));
}

export const lightTheme = themeOf('light', LIGHT);
export const darkTheme = themeOf('dark', DARK);
