// A certificate authority for one loan, and the one certificate that it ever signs.
import { createHash, generateKeyPairSync, randomBytes, sign, X509Certificate, type KeyObject } from 'node:crypto';
import { AsnConvert, OctetString } from '@peculiar/asn1-schema';
import * as x509 from '@peculiar/asn1-x509';
import { certificateNames, zohoDomains } from '../../../core/calls/zoho-hosts';

/** All as PEM. The authority's key is not among them, so nothing more can be signed. */
export interface ProxyCertificates {
  authority: string;
  serverCertificate: string;
  serverKey: string;
}

interface Party {
  name: string;
  publicKey: KeyObject;
  privateKey: KeyObject;
}

const DAY_MS = 86_400_000;
/** Some clients refuse a server's certificate that lasts longer than 398 days. */
const VALID_DAYS = 396;
const COMMON_NAME = '2.5.4.3';
const ECDSA_WITH_SHA256 = '1.2.840.10045.4.3.2';

const arrayBufferOf = (bytes: Uint8Array) => new Uint8Array(bytes).buffer;
const publicKeyBytes = ({ publicKey }: Party) => publicKey.export({ type: 'spki', format: 'der' });
const keyIdOf = (party: Party) => createHash('sha256').update(publicKeyBytes(party)).digest().subarray(0, 20);

function newParty(name: string): Party {
  return { name, ...generateKeyPairSync('ec', { namedCurve: 'P-256' }) };
}

function nameOf({ name }: Party): x509.Name {
  const value = new x509.AttributeValue({ utf8String: name });
  const attribute = new x509.AttributeTypeAndValue({ type: COMMON_NAME, value });
  return new x509.Name([new x509.RelativeDistinguishedName([attribute])]);
}

function extension(extnID: string, value: object, critical = false): x509.Extension {
  return new x509.Extension({ extnID, critical, extnValue: new OctetString(AsnConvert.serialize(value)) });
}

/** The first byte keeps the number positive, with no leading zero. */
const newSerialNumber = () => arrayBufferOf(Buffer.concat([Buffer.of(1), randomBytes(15)]));

function issue(subject: Party, issuer: Party, extensions: x509.Extension[]): string {
  const algorithm = new x509.AlgorithmIdentifier({ algorithm: ECDSA_WITH_SHA256 });
  const issuerKeyId = new x509.AuthorityKeyIdentifier({ keyIdentifier: new x509.KeyIdentifier(keyIdOf(issuer)) });
  const tbsCertificate = new x509.TBSCertificate({
    version: x509.Version.v3,
    serialNumber: newSerialNumber(),
    signature: algorithm,
    issuer: nameOf(issuer),
    subject: nameOf(subject),
    validity: new x509.Validity({
      notBefore: new Date(Date.now() - DAY_MS),
      notAfter: new Date(Date.now() + VALID_DAYS * DAY_MS),
    }),
    subjectPublicKeyInfo: AsnConvert.parse(publicKeyBytes(subject), x509.SubjectPublicKeyInfo),
    extensions: new x509.Extensions([
      ...extensions,
      // Python's strict mode needs both.
      extension(x509.id_ce_subjectKeyIdentifier, new x509.SubjectKeyIdentifier(keyIdOf(subject))),
      extension(x509.id_ce_authorityKeyIdentifier, issuerKeyId),
    ]),
  });
  const signature = sign('sha256', Buffer.from(AsnConvert.serialize(tbsCertificate)), issuer.privateKey);
  const certificate = new x509.Certificate({
    tbsCertificate,
    signatureAlgorithm: algorithm,
    signatureValue: arrayBufferOf(signature),
  });
  return new X509Certificate(Buffer.from(AsnConvert.serialize(certificate))).toString();
}

function authorityExtensions(): x509.Extension[] {
  const domains = zohoDomains().map((dNSName) => new x509.GeneralSubtree({ base: new x509.GeneralName({ dNSName }) }));
  const onlyZoho = new x509.NameConstraints({ permittedSubtrees: new x509.GeneralSubtrees(domains) });
  return [
    extension(x509.id_ce_basicConstraints, new x509.BasicConstraints({ cA: true, pathLenConstraint: 0 }), true),
    extension(x509.id_ce_keyUsage, new x509.KeyUsage(x509.KeyUsageFlags.keyCertSign), true),
    extension(x509.id_ce_nameConstraints, onlyZoho, true),
  ];
}

function serverExtensions(): x509.Extension[] {
  const names = certificateNames().map((dNSName) => new x509.GeneralName({ dNSName }));
  return [
    extension(x509.id_ce_basicConstraints, new x509.BasicConstraints({ cA: false }), true),
    extension(x509.id_ce_keyUsage, new x509.KeyUsage(x509.KeyUsageFlags.digitalSignature), true),
    extension(x509.id_ce_extKeyUsage, new x509.ExtendedKeyUsage([x509.id_kp_serverAuth])),
    extension(x509.id_ce_subjectAltName, new x509.SubjectAlternativeName(names)),
  ];
}

export function makeCertificates(loanId: string): ProxyCertificates {
  const authority = newParty(`Token Manager for Zoho, authority of loan ${loanId}`);
  const server = newParty(`Token Manager for Zoho, proxy of loan ${loanId}`);
  return {
    authority: issue(authority, authority, authorityExtensions()),
    serverCertificate: issue(server, authority, serverExtensions()),
    serverKey: server.privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  };
}
