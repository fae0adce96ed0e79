/** The editor's shadow root takes this sheet as text. */
declare const text: string;
export default text;
