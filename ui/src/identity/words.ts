import type { Authority, KnownFact } from "../api/generated";

export const FACTS: Record<KnownFact, string> = {
  "account-number": "Account or customer number",
  "contact-details": "Contact details",
  "date-of-birth": "Date of birth",
  "recent-activity": "Recent activity or an order",
  payment: "A payment",
};

export const AUTHORITIES: Record<Authority, string> = {
  parent: "Parent",
  guardian: "Appointed guardian",
  "power-of-attorney": "Representative with a power of attorney",
  "written-permission": "Representative with written permission",
};
